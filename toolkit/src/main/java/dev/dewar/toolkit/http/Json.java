package dev.dewar.toolkit.http;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.dewar.toolkit.security.Markup;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.type.LogicalType;

/**
 * How JSON is read and written: by Jackson, with keys in their order and dates in ISO 8601. Jackson
 * starts at the first use, so an app without JSON never pays for it. Safe for several threads.
 */
public final class Json {
  /** Ways to be lenient in {@link Request#json(Json.Option...)}. */
  public enum Option {
    /** Reads the body whatever its Content-Type. */
    FORCE,
    /** Gives null for a body that is not JSON. */
    SILENT
  }

  private static final Json STANDARD = new Json(null);

  private final @Nullable Consumer<JsonMapper.Builder> settings;
  // Jackson fixes the depth limit when a mapper is built.
  private final Map<Integer, JsonMapper> mappersByDepth = new ConcurrentHashMap<>();

  private Json(@Nullable Consumer<JsonMapper.Builder> settings) {
    this.settings = settings;
  }

  public static Json standard() {
    return STANDARD;
  }

  /** The standard settings with changes, such as a naming strategy or a module. */
  public static Json customized(Consumer<JsonMapper.Builder> settings) {
    return new Json(settings);
  }

  /** The value as JSON in UTF-8. */
  public byte[] write(@Nullable Object value) {
    return mapper().writeValueAsBytes(value);
  }

  /** Jackson itself, with these settings. */
  public JsonMapper mapper() {
    return mapper(Limits.DEFAULT.maxJsonDepth());
  }

  @Nullable Object read(InputStream body, Type type, int maxDepth) {
    JsonMapper mapper = mapper(maxDepth);
    try {
      return mapper.readValue(body, mapper.constructType(type));
    } catch (JacksonException e) {
      throw JsonErrors.explain(e, maxDepth);
    }
  }

  private JsonMapper mapper(int maxDepth) {
    return mappersByDepth.computeIfAbsent(
        maxDepth,
        depth -> {
          var factory =
              JsonFactory.builder()
                  // The limit on the body already bounds a string.
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(depth)
                          .maxStringLength(Integer.MAX_VALUE)
                          .build())
                  .streamWriteConstraints(
                      StreamWriteConstraints.builder().maxNestingDepth(1000).build())
                  .build();
          var types = new SimpleModule().addSerializer(Markup.class, ToStringSerializer.instance);
          ExactNumber.addTo(types);
          var builder =
              JsonMapper.builder(factory)
                  .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                  .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                  .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                  .withCoercionConfig(
                      LogicalType.Boolean,
                      config -> config.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail))
                  .withConfigOverride(
                      LocalDate.class, date -> date.setFormat(JsonFormat.Value.forLeniency(false)))
                  .addModule(types);
          if (settings != null) {
            settings.accept(builder);
          }
          return builder.build();
        });
  }
}
