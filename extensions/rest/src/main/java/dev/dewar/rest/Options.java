package dev.dewar.rest;

import dev.dewar.rest.RestResource.SaveHook;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What an app has said of one entity. {@link RestResource} writes it until the app starts. */
final class Options<E> {
  final Class<E> type;

  /** Judges a row of any entity that would be deleted with one of this. */
  final Predicate<Object> canDeleteAlong;

  final List<String> readable = new ArrayList<>();
  final List<String> writable = new ArrayList<>();
  final List<String> filter = new ArrayList<>();
  final List<String> order = new ArrayList<>();
  final List<BooleanSupplier> allowCreate = new ArrayList<>();
  final List<Predicate<? super E>> allowEdit = new ArrayList<>();
  final List<Predicate<? super E>> allowDelete = new ArrayList<>();
  final List<SaveHook<? super E>> beforeSave = new ArrayList<>();
  final List<SaveHook<? super E>> afterSave = new ArrayList<>();
  final List<Consumer<? super E>> beforeDelete = new ArrayList<>();
  final List<Consumer<? super E>> afterDelete = new ArrayList<>();

  Options(Class<E> type, Predicate<Object> canDeleteAlong) {
    this.canDeleteAlong = canDeleteAlong;
    this.type = type;
  }
}
