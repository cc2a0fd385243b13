package dev.dewar.benchmarks.shared;

/** What a slow view does. */
public final class Sleep {
  private Sleep() {}

  public static String briefly() {
    try {
      Thread.sleep(100);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return "Awake";
  }
}
