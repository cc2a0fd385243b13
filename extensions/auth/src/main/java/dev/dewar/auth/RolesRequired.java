package dev.dewar.auth;

import dev.dewar.Decorates;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Like {@link LoginRequired}, and a user who lacks any of the roles gets a 403. */
@Decorates
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface RolesRequired {
  /** Names the roles, which the user needs all of. */
  String[] value();
}
