package dev.dewar.toolkit.internal.bridge;

import java.util.concurrent.Callable;

/**
 * Travels with a WebSocket's handshake, to put whatever each call of a receiver needs around it.
 */
@FunctionalInterface
public interface ReceiverScope {
  void run(Callable<?> receiver) throws Exception;
}
