package dev.dewar.internal.setup;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;

/** A context processor that gives one value, whose name and type are known without running it. */
public record TypedValue(String name, Class<?> type, Callable<?> value)
    implements Callable<Map<String, ?>> {
  @Override
  public Map<String, ?> call() throws Exception {
    return Collections.singletonMap(name, value.call());
  }
}
