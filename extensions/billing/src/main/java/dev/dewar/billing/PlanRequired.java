package dev.dewar.billing;

import dev.dewar.Decorates;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps a view, or each view of a class, to payers with a plan, as {@link Billing#planRequired}
 * does.
 */
@Decorates
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface PlanRequired {
  /** Names the plans, of which one is enough. By default any plan is. */
  String[] value() default {};
}
