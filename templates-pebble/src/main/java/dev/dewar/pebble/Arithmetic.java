package dev.dewar.pebble;

import dev.dewar.internal.Tuple;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Python's arithmetic: whole numbers never overflow, and {@code /} keeps the fraction. A BigDecimal
 * stays exact.
 */
final class Arithmetic {
  private static final int MAX_EXPONENT = 10_000;

  private Arithmetic() {}

  static Object apply(@Nullable Object left, String operator, @Nullable Object right) {
    Object other =
        left instanceof CharSequence || left instanceof List || right instanceof CharSequence
            ? onSequences(Undefined.require(left), operator, right)
            : null;
    if (other != null) {
      return other;
    }
    if (operator.equals("..")) {
      return range(Values.integer(left, 0), Values.integer(right, 0) + 1L, 1);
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

  private static @Nullable Object onSequences(
      @Nullable Object left, String operator, @Nullable Object right) {
    if (operator.equals("+")) {
      return left instanceof List<?> items && right instanceof List<?> more
          ? new ArrayList<>(Stream.concat(items.stream(), more.stream()).toList())
          : left instanceof List
              ? null
              : Values.join(Arrays.asList(left, Undefined.require(right)), "");
    }
    if (operator.equals("*")) {
      Object repeated = left instanceof Number ? right : left;
      int times = Math.max(0, Values.integer(left instanceof Number ? left : right, 0));
      return repeated instanceof List<?> items
          ? Collections.nCopies(times, items).stream().flatMap(List::stream).toList()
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

  private static BigDecimal exactly(BigDecimal a, String operator, BigDecimal b) {
    return switch (operator) {
      case "+" -> a.add(b);
      case "-" -> a.subtract(b);
      case "*" -> a.multiply(b);
      case "/" -> a.divide(b, MathContext.DECIMAL128);
      case "//" -> a.divide(b, 0, RoundingMode.FLOOR);
      case "%" -> a.subtract(a.divide(b, 0, RoundingMode.FLOOR).multiply(b));
      default -> {
        if (b.abs().doubleValue() > MAX_EXPONENT) {
          throw new IllegalArgumentException("An exponent can be at most " + MAX_EXPONENT + ".");
        }
        yield a.pow(b.intValue(), b.signum() < 0 ? MathContext.DECIMAL128 : MathContext.UNLIMITED);
      }
    };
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

  static boolean isWhole(@Nullable Object value) {
    return value instanceof Number
        && !(value instanceof Double || value instanceof Float || value instanceof BigDecimal);
  }

  static BigDecimal decimal(Number number) {
    return number instanceof BigDecimal exact
        ? exact
        : number instanceof Long || number instanceof Integer
            ? BigDecimal.valueOf(number.longValue())
            : new BigDecimal(number.toString());
  }

  /**
   * A double with all its binary digits, which is what Python rounds: 2.675 is a little under that.
   */
  static BigDecimal unrounded(Number number) {
    return number instanceof Double ? new BigDecimal(number.doubleValue()) : decimal(number);
  }

  static Number narrow(BigInteger whole) {
    return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
  }

  /** The numbers from the start up to, but not including, the stop. They take no memory. */
  static List<Long> range(long start, long stop, long step) {
    if (step == 0) {
      throw new IllegalArgumentException("A step cannot be zero.");
    }
    int size = Math.toIntExact(Math.max(0, -Math.floorDiv(start - stop, step)));
    return new AbstractList<>() {
      @Override
      public Long get(int index) {
        return start + Objects.checkIndex(index, size) * step;
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
