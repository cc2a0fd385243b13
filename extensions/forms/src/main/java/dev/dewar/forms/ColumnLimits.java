package dev.dewar.forms;

import static dev.dewar.forms.internal.validation.Messages.gettext;
import static dev.dewar.forms.internal.validation.Messages.ngettext;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.forms.internal.validation.Messages;
import jakarta.persistence.Column;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.validator.constraints.Length;
import org.jspecify.annotations.Nullable;

/** What fits the column of an attribute. More would be refused, or rounded in silence. */
final class ColumnLimits {
  static final int USUAL_LENGTH = 255;
  private static final Pattern LENGTH = Pattern.compile("(?i)char\\w*(?: varying)?\\s*\\((\\d+)");

  /** The column of the value, or of each item; null for a reference. */
  final @Nullable BasicValuedModelPart column;

  private final @Nullable Column declared;

  /** The SQL that the entity gives for its column; empty if none. */
  private final String definition;

  /** Hibernate then reports the constraint's sizes, which a drafted column does not have. */
  private final boolean hasSizeConstraint;

  private final int mostUtf16Units;

  ColumnLimits(AttributePath path) {
    boolean many = path.last() instanceof PluralAttributeMapping;
    column =
        path.last() instanceof PluralAttributeMapping items
            ? items.getElementDescriptor().asBasicValuedModelPart()
            : path.last().asBasicValuedModelPart();
    declared = path.annotation(Column.class).orElse(null);
    definition = declared == null ? "" : declared.columnDefinition();
    // On a collection, a size counts the items.
    hasSizeConstraint =
        !many
            && path.annotations().stream()
                .anyMatch(
                    each ->
                        each instanceof Size || each instanceof Length || each instanceof Digits);
    mostUtf16Units =
        path.annotation(Size.class).filter(size -> !many).map(Size::max).orElse(Integer.MAX_VALUE);
  }

  boolean isConverted() {
    return column != null && column.getJdbcMapping().getValueConverter() != null;
  }

  long length() {
    if (column == null) {
      return USUAL_LENGTH;
    }
    Matcher defined = LENGTH.matcher(definition);
    if (defined.find()) {
      return Long.parseLong(defined.group(1));
    }
    if (column.isLob() || !definition.isEmpty()) {
      return Long.MAX_VALUE;
    }
    if (hasSizeConstraint) {
      return declared == null ? USUAL_LENGTH : declared.length();
    }
    return requireNonNullElse(column.getLength(), (long) USUAL_LENGTH);
  }

  /** Returns a message for the user; null if the value fits. */
  @Nullable String refusal(Object value) {
    if (column == null) {
      return null;
    }
    if (isConverted()) {
      return column.getJdbcMapping().convertToRelationalValue(value) instanceof String stored
              && stored.codePointCount(0, stored.length()) > length()
          ? Messages.characters(0, length())
          : null;
    }
    if (value instanceof String text) {
      return refusalOf(text);
    }
    if (value instanceof byte[] bytes && bytes.length > length()) {
      return gettext("Choose a file of at most %(size)s bytes.", "size", length());
    }
    return value instanceof BigDecimal number && definition.isEmpty()
        ? refusalOf(number.stripTrailingZeros(), column)
        : null;
  }

  private @Nullable String refusalOf(String text) {
    if (text.codePointCount(0, text.length()) > length()) {
      return Messages.characters(0, length());
    }
    // Hibernate validates the entity again as it stores it, and counts an emoji as two.
    return text.length() > mostUtf16Units
        ? Messages.characters(0, mostUtf16Units) + " " + gettext("Some signs count as several.")
        : null;
  }

  private @Nullable String refusalOf(BigDecimal number, BasicValuedModelPart mapped) {
    int scale = hasSizeConstraint ? declaredScale() : requireNonNullElse(mapped.getScale(), 2);
    if (number.scale() > scale) {
      return scale == 0
          ? gettext("Enter a whole number.")
          : ngettext(
              "Enter at most %(num)d decimal place.",
              "Enter at most %(num)d decimal places.", scale);
    }
    return number.signum() != 0
            && (long) number.precision() - number.scale()
                > requireNonNullElse(mapped.getPrecision(), 38) - scale
        ? gettext("The number is too large.")
        : null;
  }

  private int declaredScale() {
    return declared == null || declared.precision() + declared.scale() == 0 ? 2 : declared.scale();
  }
}
