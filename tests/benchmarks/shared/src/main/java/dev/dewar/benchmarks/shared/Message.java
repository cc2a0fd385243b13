package dev.dewar.benchmarks.shared;

/** The answer of the JSON workload. */
public record Message(String message) {}
