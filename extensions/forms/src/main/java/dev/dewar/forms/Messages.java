package dev.dewar.forms;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.constraints.Size;
import java.util.Locale;

/** What a form tells its user. */
final class Messages {
  static final String REQUIRED = "This field is required.";
  static final String NOT_A_CHOICE = "Choose one of the options.";

  private Messages() {}

  /** A constraint's own message as it is; a built-in one as a sentence. */
  static String of(ConstraintViolation<?> violation) {
    if (!violation.getMessageTemplate().matches("\\{(jakarta|org\\.hibernate)\\..*}")) {
      return violation.getMessage();
    }
    if (violation.getConstraintDescriptor().getAnnotation() instanceof Size size) {
      // The built-in one would say "between 8 and 2147483647".
      String range = range(size);
      return violation.getInvalidValue() instanceof CharSequence
          ? "Enter " + range + " characters."
          : "Choose " + range + ".";
    }
    return capitalized(violation.getMessage()) + ".";
  }

  /** The message for a program's author, which follows the field's name. */
  static String inJson(ConstraintViolation<?> violation) {
    return violation
        .getMessage()
        .replaceFirst(
            "^(size|length) must be between (\\d+) and " + Integer.MAX_VALUE + "$",
            "$1 must be at least $2");
  }

  private static String range(Size size) {
    if (size.max() == Integer.MAX_VALUE) {
      return "at least " + size.min();
    }
    return size.min() == 0 ? "at most " + size.max() : "from " + size.min() + " to " + size.max();
  }

  static String capitalized(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
