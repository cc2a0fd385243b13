package dev.dewar.toolkit.internal.logging;

import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.ThreadLocalMapOfStacks;
import org.slf4j.spi.MDCAdapter;

/**
 * The fields of each thread's log lines. SLF4J's own adapter hands them down to new threads, so a
 * pool's thread would keep the id of the request that made it.
 */
final class ThreadFields implements MDCAdapter {
  private final ThreadLocal<Map<String, String>> fields = ThreadLocal.withInitial(TreeMap::new);
  private final ThreadLocalMapOfStacks stacks = new ThreadLocalMapOfStacks();

  Map<String, String> current() {
    return fields.get();
  }

  @Override
  public void put(String key, @Nullable String value) {
    if (value == null) {
      remove(key);
    } else {
      current().put(key, value);
    }
  }

  @Override
  public @Nullable String get(String key) {
    return current().get(key);
  }

  @Override
  public void remove(String key) {
    current().remove(key);
  }

  @Override
  public void clear() {
    current().clear();
  }

  @Override
  public Map<String, String> getCopyOfContextMap() {
    return new TreeMap<>(current());
  }

  @Override
  public void setContextMap(@Nullable Map<String, String> others) {
    clear();
    if (others != null) {
      others.forEach(this::put);
    }
  }

  @Override
  public void pushByKey(String key, String value) {
    stacks.pushByKey(key, value);
  }

  @Override
  public @Nullable String popByKey(String key) {
    return stacks.popByKey(key);
  }

  @Override
  public @Nullable Deque<String> getCopyOfDequeByKey(String key) {
    return stacks.getCopyOfDequeByKey(key);
  }

  @Override
  public void clearDequeByKey(String key) {
    stacks.clearDequeByKey(key);
  }
}
