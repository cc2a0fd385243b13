package dev.dewar.behaviour;

/** Copied into a jar of its own, to stand for a class of another library. */
final class Anchor {}
