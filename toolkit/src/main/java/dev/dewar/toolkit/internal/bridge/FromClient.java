package dev.dewar.toolkit.internal.bridge;

import java.io.InputStream;
import java.util.function.Supplier;

/**
 * Opens a body that a client sends to a server. Only such a body counts against the heap's budget,
 * since a request that is made in memory need never be closed.
 */
@FunctionalInterface
public interface FromClient extends Supplier<InputStream> {}
