package dev.dewar.internal.context;

import dev.dewar.RequestReads;
import dev.dewar.RequestReads.Kind;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.bridge.ReadWatch;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes in a request's reads what its code takes from the request, and what its templates take. */
record WatchedInputs(RequestReads reads) implements ReadWatch {
  @Override
  public void header(String name) {
    reads.add(Kind.HEADER, Text.lower(name));
  }

  @Override
  public void cookie(String name) {
    reads.add(Kind.COOKIE, name);
  }

  @Override
  public void address() {
    reads.add(Kind.ADDRESS, "");
  }

  /** Returns a view of a render's values, in which some names count as reads. */
  Map<String, @Nullable Object> watching(
      Map<String, ? extends @Nullable Object> values, Set<String> names) {
    return new AbstractMap<>() {
      @Override
      public @Nullable Object get(Object name) {
        if (names.contains(name)) {
          reads.add(Kind.VALUE, name.toString());
        }
        return values.get(name);
      }

      @Override
      public boolean containsKey(Object name) {
        return values.containsKey(name);
      }

      @Override
      public Set<Entry<String, @Nullable Object>> entrySet() {
        names.forEach(this::get);
        return Collections.<String, @Nullable Object>unmodifiableMap(values).entrySet();
      }
    };
  }
}
