package dev.dewar.database;

import java.util.List;
import java.util.function.Function;

/**
 * One page of a query's results.
 *
 * @param page from 1
 * @param total the results on all pages
 */
public record Page<T>(List<T> items, int page, int perPage, long total) {
  /** At least 1. */
  public long pages() {
    return Math.max(1, (total + perPage - 1) / perPage);
  }

  public boolean hasPrev() {
    return page > 1;
  }

  public boolean hasNext() {
    return page < pages();
  }

  /** The same page with other items, such as records for JSON. */
  public <R> Page<R> map(Function<? super T, R> change) {
    return new Page<>(items.stream().map(change).toList(), page, perPage, total);
  }
}
