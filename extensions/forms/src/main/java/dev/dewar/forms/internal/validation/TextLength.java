package dev.dewar.forms.internal.validation;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.constraints.Size;
import java.util.regex.Pattern;
import org.hibernate.validator.constraints.Length;
import org.hibernate.validator.constraintvalidation.HibernateConstraintValidatorContext;
import org.jspecify.annotations.Nullable;

/** The ways to count a text's length. Java's own would count an emoji as two or more. */
enum TextLength {
  /** As a user counts: a letter with its accents is one, and so is a flag. */
  AS_SEEN,

  /** As JSON Schema counts, so that the API's document is true. */
  CODE_POINTS;

  private static final Pattern GRAPHEME = Pattern.compile("\\X");

  /** One letter can carry any number of accents, and a limit must still bound what is stored. */
  private static final int MAX_CHARS_PER_GRAPHEME = 16;

  long of(String text) {
    if (this == CODE_POINTS) {
      return text.codePointCount(0, text.length());
    }
    if (isPlain(text)) {
      return text.length();
    }
    return GRAPHEME
        .matcher(text)
        .results()
        .mapToInt(one -> 1 + (one.end() - one.start() - 1) / MAX_CHARS_PER_GRAPHEME)
        .sum();
  }

  /** Below the combining accents, only CR and LF make one grapheme of two characters. */
  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '\u0300' || text.charAt(i) == '\r') {
        return false;
      }
    }
    return true;
  }

  private static boolean fits(
      @Nullable String text, int min, int max, ConstraintValidatorContext context) {
    if (text == null) {
      return true;
    }
    long length =
        context
            .unwrap(HibernateConstraintValidatorContext.class)
            .getConstraintValidatorPayload(TextLength.class)
            .of(text);
    return length >= min && length <= max;
  }

  /** Checks {@code @Size} on a string. */
  static final class OfSize implements ConstraintValidator<Size, String> {
    private int min;
    private int max;

    @Override
    public void initialize(Size size) {
      min = size.min();
      max = size.max();
    }

    @Override
    public boolean isValid(@Nullable String text, ConstraintValidatorContext context) {
      return fits(text, min, max, context);
    }
  }

  /** Checks Hibernate's {@code @Length} on a string. */
  static final class OfLength implements ConstraintValidator<Length, String> {
    private int min;
    private int max;

    @Override
    public void initialize(Length length) {
      min = length.min();
      max = length.max();
    }

    @Override
    public boolean isValid(@Nullable String text, ConstraintValidatorContext context) {
      return fits(text, min, max, context);
    }
  }
}
