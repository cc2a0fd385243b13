package dev.dewar.limits;

import dev.dewar.Decorates;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Limits how often a client may call a view, or each view of a class. A call over the limit gets a
 * 429. {@link Limiter} has the same options, for lambdas, blueprints and the app.
 *
 * <pre>{@code
 * @RateLimit(value = "5/minute; 100/day", by = "user")
 * }</pre>
 */
@Decorates
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@Repeatable(RateLimit.Several.class)
public @interface RateLimit {
  /** Gives the rates, as for {@link Limiter#of}. */
  String value();

  /** Says what is counted apart, as for {@link Limiter#by}. */
  String by() default "address";

  /** Names the methods that count; by default, all. */
  String[] methods() default {};

  /** Names an allowance that several routes share. By default each has its own. */
  String shared() default "";

  /** Holds the limits of a view that has more than one. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.METHOD, ElementType.TYPE})
  @interface Several {
    /** Gives them, the outermost first. */
    RateLimit[] value();
  }

  /** Frees a view of the limits around it: those of its class, its blueprints and the app. */
  @Decorates
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.METHOD, ElementType.TYPE})
  @interface Exempt {}
}
