package dev.dewar.pebble;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code namespace()} and {@code import ... as} give: an object whose attributes are these
 * values.
 */
record Namespace(Map<String, @Nullable Object> values) {}
