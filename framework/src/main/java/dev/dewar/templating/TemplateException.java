package dev.dewar.templating;

import dev.dewar.toolkit.internal.Text;
import org.jspecify.annotations.Nullable;

/** A template is malformed, or failed while it was rendered. */
public class TemplateException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String template;
  private final int line;

  /** Makes the error. The line is 0 if there is none to name. */
  public TemplateException(String problem, String template, int line, @Nullable Throwable cause) {
    super(line > 0 ? Text.printable(template) + ", line " + line + ": " + problem : problem, cause);
    this.template = template;
    this.line = line;
  }

  /** Returns the template's name, or {@code <string>}. */
  public String template() {
    return template;
  }

  /** Returns the line, from 1; 0 if there is none to name. */
  public int line() {
    return line;
  }
}
