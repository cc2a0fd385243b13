package dev.dewar.toolkit.internal.bridge;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Travels with a request of the test client, to see what the app does with it. The types are loose
 * because the test client also runs without the framework.
 *
 * @param seen is given the context and each rendered template
 * @param sessionEdit if present, is given the session, and no hook or view runs
 */
public record RequestProbe(Consumer<Object> seen, @Nullable Consumer<Object> sessionEdit) {}
