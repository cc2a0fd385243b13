package dev.dewar.database;

import java.util.List;
import java.util.function.Function;

/**
 * One page of a query's results. As safe for several threads as its items are.
 *
 * @param page from 1
 * @param total the results on all pages
 */
public record Page<T>(List<T> items, int page, int perPage, long total) {
  /** Returns the number of pages, which is at least 1. */
  public long pages() {
    return Math.max(1, (total + perPage - 1) / perPage);
  }

  /** Says whether a page comes before this one. */
  public boolean hasPrev() {
    return page > 1;
  }

  /** Says whether a page comes after this one. */
  public boolean hasNext() {
    return page < pages();
  }

  /** Returns the same page with other items, such as records for JSON. */
  public <R> Page<R> map(Function<? super T, R> change) {
    return new Page<>(items.stream().map(change).toList(), page, perPage, total);
  }
}
