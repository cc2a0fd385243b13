package dev.dewar;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Binds a header, or one to each component of a record. A missing or bad value is a 400; an {@code
 * Optional}, a list or a {@code boolean} may be missing.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Header {
  /** Names the header. By default it is the parameter's: {@code userAgent} is User-Agent. */
  String value() default "";
}
