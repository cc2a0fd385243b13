package dev.dewar.forms;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How a component of a form's record is shown. Without this, its type and its name decide. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Input {
  /**
   * The kinds of control. A list is a multiple select, a box for each choice, several files, or a
   * control for each item.
   */
  enum Type {
    AUTO,
    TEXT,
    PASSWORD,
    HIDDEN,
    TEXTAREA,
    EMAIL,
    URL,
    NUMBER,
    CHECKBOX,
    DATE,
    TIME,
    DATETIME_LOCAL,
    SELECT,
    RADIO,
    FILE
  }

  /** Chooses the control; by default, what suits the component's type and name. */
  Type type() default Type.AUTO;

  /** Sets the label; by default the name in words, so that {@code dueDate} is "Due date". */
  String label() default "";

  /** Adds a line under the control. */
  String help() default "";
}
