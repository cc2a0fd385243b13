package dev.dewar.pebble.internal.render;

import dev.dewar.pebble.internal.filters.Library;
import dev.dewar.pebble.internal.fragments.Fragments;
import dev.dewar.templating.FragmentStore;
import dev.dewar.templating.TemplateNotFound;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What compiled templates need of the engine that keeps them. It is called from many threads. */
public interface Engine {
  Library library();

  /** Says whether an undefined value is an error wherever it is used. */
  boolean isStrict();

  /** Returns the template's name, where {@code ./} and {@code ../} start from another template. */
  String resolve(String name, String from);

  /** Returns null if there is no such template. */
  @Nullable Program program(String name);

  TemplateNotFound notFound(List<String> names, String template, int line);

  Fragments<Object> fragments();

  /** Returns null if the engine keeps the fragments itself. */
  @Nullable FragmentStore fragmentStore();
}
