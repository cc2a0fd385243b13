package dev.dewar.internal.check;

import dev.dewar.Finding;
import dev.dewar.internal.SourceLocation;

/** Makes findings. */
final class Findings {
  private Findings() {}

  static Finding at(SourceLocation place, String message) {
    return new Finding(place.file(), place.line(), message);
  }
}
