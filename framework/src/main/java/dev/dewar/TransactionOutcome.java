package dev.dewar;

/** How a transaction ended. See {@link Context#afterTransaction}. */
public enum TransactionOutcome {
  COMMITTED,
  ROLLED_BACK,
  /** The commit was sent and its answer was lost, so either may be true. */
  UNKNOWN
}
