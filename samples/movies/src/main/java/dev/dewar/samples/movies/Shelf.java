package dev.dewar.samples.movies;

import java.util.List;

/** Where the films are kept. It is called from many threads at once. */
interface Shelf extends AutoCloseable {
  /** In the order in which they were added. */
  List<Movie> all();

  void add(Movie movie);

  @Override
  default void close() {}
}
