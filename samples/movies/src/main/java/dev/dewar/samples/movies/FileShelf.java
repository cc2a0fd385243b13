package dev.dewar.samples.movies;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** Keeps the films in a file, one JSON object to a line. */
record FileShelf(Path file) implements Shelf {
  @Override
  public synchronized List<Movie> all() {
    try {
      return Files.notExists(file)
          ? List.of()
          : Files.readAllLines(file).stream().map(Movie::fromJson).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void add(Movie movie) {
    List<String> lines =
        Stream.concat(all().stream(), Stream.of(movie)).map(Movie::toJson).toList();
    try {
      // Written beside the file and then moved, so that a crash leaves the old list or the new one.
      Path draft =
          Files.createDirectories(file.toAbsolutePath().getParent())
              .resolve(file.getFileName() + ".new");
      Files.move(Files.write(draft, lines), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
