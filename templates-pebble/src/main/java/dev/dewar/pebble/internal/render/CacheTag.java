package dev.dewar.pebble.internal.render;

import dev.dewar.pebble.internal.fragments.Fragments;
import dev.dewar.pebble.internal.syntax.Expr;
import dev.dewar.pebble.internal.syntax.Node;
import dev.dewar.pebble.internal.syntax.Trees;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.FragmentStore;
import dev.dewar.templating.TemplateFunction;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the tag {@code cache}, for the app's store of fragments or else the engine's own. */
final class CacheTag {
  private CacheTag() {}

  static Step compile(Node.Cache cache, Scope scope, Terms terms) {
    Term key = terms.used(cache.key());
    Term seconds = cache.seconds() == null ? frame -> null : terms.used(cache.seconds());
    Term text = terms.of(new Expr.Captured(cache.line(), cache.body()));
    Engine engine = scope.engine;
    FragmentStore store = engine.fragmentStore();
    if (store == null) {
      return Escaper.of(false)
          .print(
              frame ->
                  engine
                      .fragments()
                      .computeIfAbsent(
                          List.of(
                              text,
                              Values.text(key.evaluate(frame)),
                              engine.library().translator().locale(),
                              Fragments.period(Values.integer(seconds.evaluate(frame), 0))),
                          missed -> Values.text(text.evaluate(frame))));
    }
    String tag = scope.template + " " + cache;
    Predicate<Frame> usesMore = usesMore(cache, terms);
    return Escaper.of(false)
        .print(
            frame ->
                store.get(
                    tag,
                    Fragments.keysOf(key.evaluate(frame)),
                    Duration.ofSeconds(Math.max(0, Values.integer(seconds.evaluate(frame), 0))),
                    usesMore.test(frame),
                    () -> Values.text(text.evaluate(frame))));
  }

  /** A name that only the body binds is undefined where the tag stands. */
  private static Predicate<Frame> usesMore(Node.Cache cache, Terms terms) {
    if (Stream.of(Node.Include.class, Node.Embed.class, Node.Block.class)
        .anyMatch(kind -> !Trees.find(cache.body(), kind).isEmpty())) {
      return frame -> true;
    }
    Set<String> known = new HashSet<>(Set.of("config"));
    Trees.find(cache.key(), Expr.Name.class).forEach(name -> known.add(name.name()));
    List<Term> others =
        Trees.find(cache.body(), Expr.Name.class).stream()
            .filter(name -> known.add(name.name()))
            .map(terms::of)
            .toList();
    return frame -> others.stream().anyMatch(variable -> isData(variable.evaluate(frame)));
  }

  private static boolean isData(@Nullable Object value) {
    return !(value instanceof Undefined
        || value instanceof TemplateFunction
        || value instanceof Invocable
        || value instanceof ImportedModule);
  }
}
