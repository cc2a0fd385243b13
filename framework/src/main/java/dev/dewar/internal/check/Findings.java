package dev.dewar.internal.check;

import static java.util.Objects.requireNonNull;

import dev.dewar.Finding;
import dev.dewar.internal.SourceLocation;
import dev.dewar.internal.templates.TemplateFolders;
import dev.dewar.templating.TemplateException;
import java.io.File;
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

  /** Points to the file that the author edits, and not to the copy that Maven has made of it. */
  static Finding inSource(Finding finding) {
    String source =
        finding.file().replaceFirst("target([/\\\\])classes(?=[/\\\\])", "src$1main$1resources");
    return new File(source).isFile()
        ? new Finding(source, finding.line(), finding.message())
        : finding;
  }
}
