package dev.dewar.database;

import dev.dewar.Decorates;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs a view, or each view of a class, in a transaction. Any exception rolls it back, also that of
 * {@code abort}.
 */
@Decorates
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Transactional {}
