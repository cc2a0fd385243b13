package dev.dewar;

import java.util.concurrent.Callable;

/**
 * A number that tells how a part of the app is doing, from {@link Dewar#gauge}. Immutable.
 *
 * @param name lower-case words with dots. One that ends in ".total" only ever grows
 * @param value is called in an app context, on any thread
 */
public record Gauge(String name, String description, Callable<? extends Number> value) {}
