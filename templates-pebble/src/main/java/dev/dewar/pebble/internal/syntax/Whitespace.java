package dev.dewar.pebble.internal.syntax;

/** Jinja's three settings for the white space around tags. */
public record Whitespace(boolean trimBlocks, boolean lstripBlocks, boolean keepTrailingNewline) {}
