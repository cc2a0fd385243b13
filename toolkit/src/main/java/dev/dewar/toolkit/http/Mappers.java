package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.json.StandardSettings;
import dev.dewar.toolkit.internal.json.WireTerms;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

/** Sets Jackson up and calls it. It is apart from {@link Json}, which is loaded at every start. */
final class Mappers {
  private Mappers() {}

  static JsonMapper create(Limits limits, @Nullable Consumer<JsonMapper.Builder> settings) {
    var factory =
        JsonFactory.builder()
            // The limit on the body already bounds a string.
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(limits.maxJsonDepth())
                    // To Jackson, zero is no limit.
                    .maxTokenCount(
                        limits.maxJsonTokens() == Integer.MAX_VALUE
                            ? 0
                            : Math.max(1, limits.maxJsonTokens()))
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .streamWriteConstraints(StreamWriteConstraints.builder().maxNestingDepth(1000).build())
            .build();
    var builder = JsonMapper.builder(factory);
    StandardSettings.applyTo(builder);
    if (settings != null) {
      settings.accept(builder);
    }
    return builder.build();
  }

  static @Nullable Object read(JsonMapper mapper, InputStream body, Type type, Limits limits) {
    try {
      return mapper.readValue(body, mapper.constructType(type));
    } catch (JacksonException e) {
      throw new JsonErrors(e, new WireTerms(mapper)).explain(limits);
    }
  }
}
