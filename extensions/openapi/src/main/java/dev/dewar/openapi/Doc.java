package dev.dewar.openapi;

import dev.dewar.Decorates;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says of an annotated view what its signature cannot. */
@Decorates
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Doc {
  /** Gives a one-line summary. */
  String value();

  /** Sets the status of a success. It is also given to a result that sets none. */
  int status() default 0;

  /**
   * Gives the type of the JSON, for a view that returns a {@code Response}. For a download, {@code
   * byte[].class}.
   */
  Class<?> returns() default void.class;
}
