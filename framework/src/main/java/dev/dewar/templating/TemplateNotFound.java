package dev.dewar.templating;

import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import java.util.List;

/** No template has the name. The message lists the places that were searched. */
public final class TemplateNotFound extends TemplateException {
  private static final long serialVersionUID = 1;

  /**
   * Makes the error. The template and the line are those that asked for it; the line is 0 if Java
   * code did.
   */
  public TemplateNotFound(List<String> names, TemplateLoader loader, String template, int line) {
    super(
        "No template "
            + names.stream().map(Text::quote).collect(joining(" or "))
            + ". Searched: "
            + String.join("; ", loader.places())
            + ".",
        template,
        line,
        null);
  }
}
