package dev.dewar.toolkit.http;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.bridge.ReadWatch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keys in the order in which they first came, each with one or more values. Immutable. */
public sealed class MultiMap<V> implements Iterable<String> permits Params {
  final String noun;
  private final Map<String, List<V>> values;

  /** The noun is what a message calls a key, such as "form field". */
  MultiMap(String noun, List<Map.Entry<String, V>> entries) {
    var grouped = new LinkedHashMap<String, List<V>>();
    for (var entry : entries) {
      grouped.computeIfAbsent(entry.getKey(), key -> new ArrayList<>(1)).add(entry.getValue());
    }
    grouped.replaceAll((key, list) -> List.copyOf(list));
    this.noun = noun;
    this.values = Collections.unmodifiableMap(grouped);
  }

  /** Every read starts here. The key is the one that is wanted, or stands for all. */
  Map<String, List<V>> valuesFor(String key) {
    return values;
  }

  /** Returns the first value of the key, or null. */
  public @Nullable V get(String key) {
    List<V> list = valuesFor(key).get(key);
    return list == null ? null : list.get(0);
  }

  /** Returns the first value of the key, or the fallback. */
  public V get(String key, V fallback) {
    return requireNonNullElse(get(key), fallback);
  }

  /** Returns the first value of the key. A missing key is a 400 that names it. */
  public V require(String key) {
    V value = get(key);
    if (value == null) {
      throw new BadRequest("The " + noun + " " + Text.quote(key) + " is missing.");
    }
    return value;
  }

  /** Returns every value of the key; empty if there is none. */
  public List<V> getList(String key) {
    return valuesFor(key).getOrDefault(key, List.of());
  }

  /** Says whether the key came at all, even with an empty value. */
  public boolean containsKey(String key) {
    return valuesFor(key).containsKey(key);
  }

  /** Returns the number of keys. */
  public int size() {
    return asMap().size();
  }

  /** Says whether there is no key. */
  public boolean isEmpty() {
    return asMap().isEmpty();
  }

  /** Returns each key with all of its values. The map cannot be changed. */
  public Map<String, List<V>> asMap() {
    return valuesFor(ReadWatch.ALL);
  }

  /** Goes through the keys. */
  @Override
  public Iterator<String> iterator() {
    return asMap().keySet().iterator();
  }

  @Override
  public String toString() {
    return asMap().toString();
  }
}
