package dev.dewar.admin.internal.csv;

/** What a column holds. */
public enum CellType {
  TEXT,
  WHOLE_NUMBER,
  DECIMAL,
  BOOLEAN,
  DATE,
  TIME,
  DATE_TIME,
  /** A date and time that may carry Z or an offset. */
  MOMENT
}
