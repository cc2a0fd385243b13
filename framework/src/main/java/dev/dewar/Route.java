package dev.dewar;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method a view, once its object is given to {@link Scaffold#views}. Parameters are bound
 * by name to the rule's variables, or as their annotations say. A {@code void} method answers 204.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Route.Several.class)
public @interface Route {
  /** Gives the rule. */
  String value();

  /** Lists the methods. HEAD comes with GET, and OPTIONS with any. */
  String[] methods() default "GET";

  /** Names the endpoint. By default it is the method's name. */
  String endpoint() default "";

  /** Lists values that the view gets besides those in the URL, each as {@code name=value}. */
  String[] defaults() default {};

  /** Holds repeats, for the compiler. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface Several {
    /** Lists the routes, in the order in which they are written. */
    Route[] value();
  }
}
