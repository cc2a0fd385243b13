package dev.dewar.openapi;

import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.util.Map;
import org.hibernate.validator.constraints.Length;
import org.hibernate.validator.constraints.Range;
import tools.jackson.databind.node.ObjectNode;

/** Writes Jakarta constraints into a schema. Of two bounds on one side, the tighter stands. */
record Bounds(ObjectNode schema) {
  static ObjectNode apply(ObjectNode schema, Marks marks) {
    marks.constraints().forEach(new Bounds(schema)::add);
    return schema;
  }

  private void add(Annotation constraint) {
    if (constraint instanceof Size size) {
      size(size.min(), size.max());
    } else if (constraint instanceof Length length) {
      size(length.min(), length.max());
    } else if (constraint instanceof Pattern pattern && isPortable(pattern)) {
      // Java matches the whole text, and JSON Schema any part of it.
      String regexp = pattern.regexp();
      schema.put("pattern", regexp.matches("\\^[^|]*\\$") ? regexp : "^(?:" + regexp + ")$");
    } else if (constraint instanceof Email) {
      schema.put("format", "email");
    } else if (constraint instanceof AssertTrue || constraint instanceof AssertFalse) {
      schema.put("const", constraint instanceof AssertTrue);
    } else if (constraint.annotationType().getSimpleName().matches("NotBlank|NotEmpty")) {
      size(1, Integer.MAX_VALUE);
    } else if (schema.path("type").asString("").matches("integer|number")) {
      number(constraint);
    }
  }

  /** A client's own regular expressions would refuse or misread what only Java's have. */
  private static boolean isPortable(Pattern pattern) {
    return pattern.flags().length == 0
        && !pattern.regexp().matches("(?s).*(\\(\\?[a-zU>-]|\\\\[pPAzZQhHRX]|[*+?}]\\+|&&).*");
  }

  private void number(Annotation constraint) {
    if (constraint instanceof Min min) {
      lower("minimum", BigDecimal.valueOf(min.value()));
    } else if (constraint instanceof Max max) {
      upper("maximum", BigDecimal.valueOf(max.value()));
    } else if (constraint instanceof DecimalMin min) {
      lower(min.inclusive() ? "minimum" : "exclusiveMinimum", new BigDecimal(min.value()));
    } else if (constraint instanceof DecimalMax max) {
      upper(max.inclusive() ? "maximum" : "exclusiveMaximum", new BigDecimal(max.value()));
    } else if (constraint instanceof Range range) {
      lower("minimum", BigDecimal.valueOf(range.min()));
      upper("maximum", BigDecimal.valueOf(range.max()));
    }
    switch (constraint.annotationType().getSimpleName()) {
      case "Positive" -> lower("exclusiveMinimum", BigDecimal.ZERO);
      case "PositiveOrZero" -> lower("minimum", BigDecimal.ZERO);
      case "Negative" -> upper("exclusiveMaximum", BigDecimal.ZERO);
      case "NegativeOrZero" -> upper("maximum", BigDecimal.ZERO);
      default -> {}
    }
  }

  private void size(int min, int max) {
    String of =
        Map.of("string", "Length", "array", "Items", "object", "Properties")
            .get(schema.path("type").asString(""));
    // The size of bytes is not that of their text.
    if (of == null || schema.path("format").asString("").equals("byte")) {
      return;
    }
    if (min > 0) {
      lower("min" + of, BigDecimal.valueOf(min));
    }
    if (max < Integer.MAX_VALUE) {
      upper("max" + of, BigDecimal.valueOf(max));
    }
  }

  void lower(String keyword, BigDecimal bound) {
    schema.put(
        keyword, schema.has(keyword) ? bound.max(schema.get(keyword).decimalValue()) : bound);
  }

  void upper(String keyword, BigDecimal bound) {
    schema.put(
        keyword, schema.has(keyword) ? bound.min(schema.get(keyword).decimalValue()) : bound);
  }
}
