package dev.dewar.internal.setup;

import dev.dewar.AfterHook;
import dev.dewar.Decorator;
import dev.dewar.TeardownHook;
import dev.dewar.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;

/** The hooks that one app or blueprint registered, each kind in its order. */
public final class Hooks {
  public final List<BiConsumer<String, Map<String, Object>>> urlValuePreprocessors =
      new ArrayList<>();
  public final List<BiConsumer<String, Map<String, Object>>> urlDefaults = new ArrayList<>();
  public final List<View> before = new ArrayList<>();
  public final List<AfterHook> after = new ArrayList<>();
  public final List<TeardownHook> teardown = new ArrayList<>();
  public final List<Callable<? extends Map<String, ?>>> contextProcessors = new ArrayList<>();
  public final List<Decorator> decorators = new ArrayList<>();

  /** The hooks of several scopes as one chain, from the outermost in. */
  public static Hooks chain(List<Hooks> scopes) {
    var all = new Hooks();
    for (Hooks scope : scopes) {
      all.urlValuePreprocessors.addAll(scope.urlValuePreprocessors);
      all.urlDefaults.addAll(scope.urlDefaults);
      all.before.addAll(scope.before);
      all.after.addAll(scope.after);
      all.teardown.addAll(scope.teardown);
      all.contextProcessors.addAll(scope.contextProcessors);
      all.decorators.addAll(scope.decorators);
    }
    // What runs on the way out runs in reverse.
    Collections.reverse(all.after);
    Collections.reverse(all.teardown);
    return all;
  }
}
