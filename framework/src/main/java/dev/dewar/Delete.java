package dev.dewar;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A {@link Route} for DELETE. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Delete.Several.class)
public @interface Delete {
  /** Gives the rule. */
  String value();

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
    Delete[] value();
  }
}
