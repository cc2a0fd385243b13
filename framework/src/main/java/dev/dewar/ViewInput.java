package dev.dewar;

import dev.dewar.internal.views.Input;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** One value that an annotated view takes from the request, as a client sees it. Immutable. */
public final class ViewInput {
  /** The parts of a request. An upload is a part of the form. */
  public enum Source {
    PATH,
    QUERY,
    HEADER,
    FORM,
    BODY
  }

  private final Input input;

  ViewInput(Input input) {
    this.input = input;
  }

  /** Returns where in the request the value is. */
  public Source source() {
    return input.source();
  }

  /** Returns its name in the request, which is empty for the body. */
  public String name() {
    return input.name();
  }

  /** Returns its Java type, with the type variables of an inherited view filled in. */
  public Type type() {
    return input.type();
  }

  /** Says whether a request without the value is a 400. */
  public boolean isRequired() {
    return input.isRequired();
  }

  /** Returns the parameter that gets the value, or the record that holds it. */
  public Parameter parameter() {
    return input.parameter();
  }

  /** Returns the component that gets the value; null unless the parameter is a record of values. */
  public @Nullable RecordComponent component() {
    return input.component();
  }

  @Override
  public String toString() {
    return (source() + " " + name()).strip();
  }
}
