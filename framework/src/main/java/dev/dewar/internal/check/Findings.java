package dev.dewar.internal.check;

import static java.util.Objects.requireNonNull;

import dev.dewar.Finding;
import dev.dewar.internal.SourceLocation;
import dev.dewar.internal.templates.TemplateFolders;
import dev.dewar.templating.TemplateException;
import java.util.regex.Pattern;

/** Makes findings. */
final class Findings {
  private Findings() {}

  static Finding at(SourceLocation place, String message) {
    return new Finding(place.file(), place.line(), message);
  }

  static Finding of(TemplateException error, String template, TemplateFolders folders) {
    String problem =
        requireNonNull(error.getMessage())
            .replaceFirst("^" + Pattern.quote(template) + ", line \\d+: ", "");
    return new Finding(folders.file(template), Math.max(1, error.line()), problem);
  }
}
