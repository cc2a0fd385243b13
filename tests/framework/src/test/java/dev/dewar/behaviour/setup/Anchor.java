package dev.dewar.behaviour.setup;

/** Copied into a jar of its own, to stand for a class of another library. */
final class Anchor {}
