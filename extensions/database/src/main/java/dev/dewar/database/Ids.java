package dev.dewar.database;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fits an id from a URL to the type that an entity's ids have. */
final class Ids {
  private static final int MAX_DIGITS = 100;
  private static final Map<Class<?>, Function<BigInteger, Object>> WHOLE =
      Map.of(
          Byte.class, BigInteger::byteValueExact,
          Short.class, BigInteger::shortValueExact,
          Integer.class, BigInteger::intValueExact,
          Long.class, BigInteger::longValueExact);

  private Ids() {}

  /** Returns null if no entity can have the id. */
  static @Nullable Object fit(Object id, Class<?> idType) {
    Function<BigInteger, Object> narrow =
        WHOLE.get(MethodType.methodType(idType).wrap().returnType());
    try {
      if (narrow != null && (id instanceof Number || id instanceof String)) {
        String text = id.toString();
        boolean isPlain =
            text.length() <= MAX_DIGITS && (id instanceof Number || text.matches("[-+]?\\d+"));
        return isPlain ? narrow.apply(new BigDecimal(text).toBigIntegerExact()) : null;
      }
      return idType == UUID.class && id instanceof String text ? UUID.fromString(text) : id;
    } catch (ArithmeticException | IllegalArgumentException noSuchId) {
      return null;
    }
  }
}
