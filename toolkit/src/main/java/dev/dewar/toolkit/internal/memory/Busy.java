package dev.dewar.toolkit.internal.memory;

/** Work waited too long for its share of memory. A request that ends in this is answered 503. */
public final class Busy extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message is shown to the client. */
  public Busy(String message) {
    super(message);
  }
}
