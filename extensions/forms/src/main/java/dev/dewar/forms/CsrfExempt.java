package dev.dewar.forms;

import dev.dewar.Decorates;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a view do without the CSRF token. Use it only where no cookie gives any rights, as for a
 * signed webhook.
 */
@Decorates
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface CsrfExempt {}
