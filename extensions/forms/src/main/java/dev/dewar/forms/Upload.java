package dev.dewar.forms;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Limits a form's file. The whole request is also limited, by MAX_CONTENT_LENGTH. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Upload {
  /**
   * Lists the extensions that are taken. The last extension of the name must be one of these, in
   * any case. By default any.
   */
  String[] extensions() default {};

  /** Limits the size of each file, in bytes. */
  long maxSize() default Long.MAX_VALUE;
}
