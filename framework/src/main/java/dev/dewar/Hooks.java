package dev.dewar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;

/** The hooks that one app or blueprint registered, each kind in its order. */
final class Hooks {
  final List<BiConsumer<String, Map<String, Object>>> urlValuePreprocessors = new ArrayList<>();
  final List<BiConsumer<String, Map<String, Object>>> urlDefaults = new ArrayList<>();
  final List<View> before = new ArrayList<>();
  final List<AfterHook> after = new ArrayList<>();
  final List<TeardownHook> teardown = new ArrayList<>();
  final List<Callable<? extends Map<String, ?>>> contextProcessors = new ArrayList<>();
  final List<Decorator> decorators = new ArrayList<>();

  /** The hooks of several scopes as one chain, from the outermost in. */
  static Hooks chain(List<Hooks> scopes) {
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
