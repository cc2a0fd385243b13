package dev.dewar.cache;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.ThrowingSupplier;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.ValueSerializerModifier;

/**
 * A value, as JSON. Also in memory and at the first call the caller gets what that reads back as,
 * so nothing works in a test that would not on Redis, and no two callers share an object.
 */
final class ValueEntry<T, E extends Exception> implements Entry<T, E> {
  private final JsonMapper json;
  private final String name;
  private final JavaType type;
  private final ThrowingSupplier<? extends T, E> loader;
  private byte @Nullable [] written;

  ValueEntry(JsonMapper json, String name, Type type, ThrowingSupplier<? extends T, E> loader) {
    this.json = json;
    this.name = name;
    this.type = json.constructType(type);
    this.loader = loader;
  }

  /** Bytes from before a class changed must be a miss, and not a value with a part missing. */
  static JsonMapper mapperOf(Dewar app) {
    return app.json()
        .mapper()
        .rebuild()
        .addModule(
            new SimpleModule("dewar-cache")
                .addAbstractTypeMapping(Set.class, LinkedHashSet.class)
                .setSerializerModifier(new NoEntities()))
        .enable(
            DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
            DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .changeDefaultPropertyInclusion(
            any ->
                JsonInclude.Value.construct(JsonInclude.Include.ALWAYS, JsonInclude.Include.ALWAYS))
        .enable(DateTimeFeature.WRITE_DATES_WITH_ZONE_ID)
        .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
        .build();
  }

  private static final class NoEntities extends ValueSerializerModifier {
    private static final long serialVersionUID = 1;

    @Override
    public ValueSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
      for (Class<?> each = bean.getBeanClass(); each != null; each = each.getSuperclass()) {
        if (Stream.of(each.getAnnotations())
            .anyMatch(
                mark -> mark.annotationType().getName().equals("jakarta.persistence.Entity"))) {
          throw new IllegalArgumentException(
              each.getSimpleName()
                  + " is an entity, which belongs to one session. Cache a record of its values, or"
                  + " its id.");
        }
      }
      return serializer;
    }
  }

  @Override
  public String key() {
    return Keys.of("value", List.of(name, type.toCanonical()));
  }

  @Override
  public List<String> tags() {
    return Cache.tagsOf(name);
  }

  @Override
  public T load() throws E {
    long mark = Context.current().reads().mark();
    T value = loader.get();
    if (value == null) {
      throw new IllegalArgumentException(
          "The loader of the cache's key '"
              + name
              + "' returned null. For a value that may be absent, return an Optional.");
    }
    try {
      byte[] bytes = json.writerFor(type).writeValueAsBytes(value);
      written = Audience.isOnlyForThisRequest(mark, bytes) ? null : bytes;
      T copy = json.readValue(bytes, type);
      String difference = Likeness.difference(type.getRawClass().getSimpleName(), value, copy);
      if (difference != null) {
        throw unfit(difference, null);
      }
      return copy;
    } catch (JacksonException e) {
      throw unfit(e.getOriginalMessage(), e);
    }
  }

  private IllegalArgumentException unfit(String reason, @Nullable Throwable cause) {
    return new IllegalArgumentException(
        "The value for the cache's key '" + name + "' does not survive as JSON: " + reason, cause);
  }

  @Override
  public byte @Nullable [] write(T value) {
    return written;
  }

  @Override
  public Optional<T> read(byte[] bytes) {
    try {
      return Optional.ofNullable(json.readValue(bytes, type));
    } catch (JacksonException ofAnOlderClass) {
      return Optional.empty();
    }
  }
}
