package dev.dewar.internal;

/** Carries a checked exception of the app's code through a signature that cannot declare it. */
public final class Unchecked {
  private Unchecked() {}

  /**
   * Throws the exception as it is, so that error handlers and tests see its own class. Write {@code
   * throw Unchecked.of(e)}.
   */
  public static RuntimeException of(Throwable error) {
    return Unchecked.<RuntimeException>raise(error);
  }

  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  private static <E extends Throwable> RuntimeException raise(Throwable error) throws E {
    throw (E) error;
  }
}
