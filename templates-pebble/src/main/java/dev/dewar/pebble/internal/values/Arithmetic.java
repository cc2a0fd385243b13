package dev.dewar.pebble.internal.values;

import dev.dewar.internal.Tuple;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Python's arithmetic: whole numbers never overflow, and {@code /} keeps the fraction. A BigDecimal
 * stays exact.
 */
public final class Arithmetic {
  private static final int MAX_EXPONENT = 10_000;
  private static final int MAX_DIGITS = 200_000;

  private Arithmetic() {}

  public static Object apply(@Nullable Object left, String operator, @Nullable Object right) {
    if (left instanceof Number && right instanceof List && operator.equals("*")) {
      return apply(right, operator, left);
    }
    Object other;
    if (Comparisons.isSmall(left) && Comparisons.isSmall(right)) {
      other = onSmall(Values.number(left).longValue(), operator, Values.number(right).longValue());
    } else if (left instanceof CharSequence
        || left instanceof List
        || right instanceof CharSequence) {
      other = onSequences(Undefined.require(left), operator, right);
    } else {
      other = TimeDelta.apply(left, operator, right);
    }
    if (other != null) {
      return other;
    }
    if (operator.equals("..")) {
      return new Range(Values.integer(left, 0), Values.integer(right, 0) + 1L, 1);
    }
    Number a = Values.number(left);
    Number b = Values.number(right);
    if (b.doubleValue() == 0 && (operator.startsWith("/") || operator.equals("%"))) {
      throw new IllegalArgumentException("Division by zero.");
    }
    boolean whole =
        isWhole(a)
            && isWhole(b)
            && !operator.equals("/")
            && !(operator.equals("**") && b.doubleValue() < 0);
    if (whole
        || ((a instanceof BigDecimal || b instanceof BigDecimal)
            && (isWhole(b) || !operator.equals("**")))) {
      BigDecimal result = exactly(decimal(a), operator, decimal(b));
      return whole ? narrow(result.toBigIntegerExact()) : result;
    }
    return roughly(a.doubleValue(), operator, b.doubleValue());
  }

  /** Null for what needs the general way. */
  private static @Nullable Long onSmall(long a, String operator, long b) {
    if (a != (int) a || b != (int) b || b == 0) {
      return null;
    }
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "%" -> Math.floorMod(a, b);
      case "//" -> Math.floorDiv(a, b);
      default -> null;
    };
  }

  private static @Nullable Object onSequences(
      @Nullable Object left, String operator, @Nullable Object right) {
    if (operator.equals("+") && left instanceof List<?> items) {
      if (!(right instanceof List<?> more)) {
        throw new IllegalArgumentException(
            "Only a list can be added to a list, not " + Values.describe(right) + ".");
      }
      Sizes.require((long) items.size() + more.size(), "The list");
      return like(items, Stream.concat(items.stream(), more.stream()));
    }
    if (operator.equals("+")) {
      return Values.join(Arrays.asList(left, Undefined.require(right)), "");
    }
    if (operator.equals("*")) {
      Object repeated = left instanceof Number ? right : left;
      int times = Math.max(0, Values.integer(left instanceof Number ? left : right, 0));
      int size = Sizes.require((long) times * Values.length(repeated), "The repetition");
      return repeated instanceof List<?> items
          ? like(items, IntStream.range(0, size).mapToObj(i -> items.get(i % items.size())))
          : Values.like(repeated, Values.text(repeated).repeat(times));
    }
    if (operator.equals("%") && left instanceof CharSequence template) {
      return Formatting.percent(
          template,
          right instanceof Tuple values ? values : Collections.singletonList(right),
          right instanceof Map<?, ?> named ? named : Map.of());
    }
    return null;
  }

  private static List<?> like(List<?> original, Stream<?> items) {
    return original instanceof Tuple ? new Tuple(items.toList()) : Values.list(items);
  }

  private static BigDecimal exactly(BigDecimal a, String operator, BigDecimal b) {
    return switch (operator) {
      case "+" -> a.add(b);
      case "-" -> a.subtract(b);
      case "*" -> {
        requireDigits((double) a.precision() + b.precision());
        yield a.multiply(b);
      }
      case "/" -> a.divide(b, MathContext.DECIMAL128);
      case "//" -> a.divide(b, 0, RoundingMode.FLOOR);
      case "%" -> a.subtract(a.divide(b, 0, RoundingMode.FLOOR).multiply(b));
      default -> {
        if (b.abs().doubleValue() > MAX_EXPONENT) {
          throw new IllegalArgumentException("An exponent can be at most " + MAX_EXPONENT + ".");
        }
        requireDigits(a.precision() * b.abs().doubleValue());
        yield a.pow(b.intValue(), b.signum() < 0 ? MathContext.DECIMAL128 : MathContext.UNLIMITED);
      }
    };
  }

  private static void requireDigits(double digits) {
    if (digits > MAX_DIGITS) {
      throw new IllegalArgumentException(
          "The number would have more than " + MAX_DIGITS + " digits.");
    }
  }

  private static double roughly(double a, String operator, double b) {
    double remainder = a % b != 0 && (a < 0) != (b < 0) ? a % b + b : a % b;
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "//" -> Math.rint((a - remainder) / b);
      case "%" -> remainder;
      default -> Math.pow(a, b);
    };
  }

  public static boolean isWhole(@Nullable Object value) {
    return value instanceof Number
        && !(value instanceof Double || value instanceof Float || value instanceof BigDecimal);
  }

  public static BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal exact) {
      return exact;
    }
    return Comparisons.isSmall(number)
        ? BigDecimal.valueOf(number.longValue())
        : new BigDecimal(number.toString());
  }

  /**
   * A double with all its binary digits, which is what Python rounds: 2.675 is a little under that.
   */
  public static BigDecimal unrounded(Number number) {
    return number instanceof Double ? new BigDecimal(number.doubleValue()) : decimal(number);
  }

  public static Number narrow(BigInteger whole) {
    return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
  }
}
