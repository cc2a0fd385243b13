package dev.dewar.internal.views;

import dev.dewar.ArgumentValidator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What an app's extensions check before a view runs. */
public final class Validators {
  public final List<Consumer<Object>> ofBodies = new ArrayList<>();
  public final List<ArgumentValidator> ofArguments = new ArrayList<>();

  Object checked(Object body) {
    ofBodies.forEach(validator -> validator.accept(body));
    return body;
  }
}
