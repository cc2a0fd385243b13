package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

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
  // Jackson fixes its limits when a mapper is built.
  private final Map<Limits, JsonMapper> bounded = new ConcurrentHashMap<>();

  private volatile @Nullable JsonMapper usual;

  private Json(@Nullable Consumer<JsonMapper.Builder> settings) {
    this.settings = settings;
  }

  /** Returns the settings of an app that changes none. */
  public static Json standard() {
    return STANDARD;
  }

  /** Returns the standard settings with changes, such as a naming strategy or a module. */
  public static Json customized(Consumer<JsonMapper.Builder> settings) {
    return new Json(settings);
  }

  /** Writes the value as JSON in UTF-8. */
  public byte[] write(@Nullable Object value) {
    return mapper().writeValueAsBytes(value);
  }

  /** Returns Jackson itself, with these settings. */
  public JsonMapper mapper() {
    JsonMapper known = usual;
    if (known == null) {
      known = mapper(Limits.DEFAULT.maxJsonDepth(), Integer.MAX_VALUE);
      usual = known;
    }
    return known;
  }

  /** Reads a request's body. With {@code force}, its Content-Type need not be JSON's. */
  @Nullable Object read(Request request, Type type, boolean force) {
    ContentType declared = request.contentType();
    if (!force && !declared.isJson()) {
      throw new UnsupportedMediaType(
          "The Content-Type must be application/json, not "
              + Text.quote(declared.mimetype())
              + ".");
    }
    Limits limits = request.limits;
    Supplier<InputStream> body = inUnicode(request);
    long length = request.contentLength();
    if (length < 0 || length > BodyAllowance.FREE / JsonCost.MOST_PER_BYTE) {
      request.body.need(JsonCost.of(body.get(), limits.maxJsonTokens()));
    }
    // A token takes at least a byte, so most bodies need no counting and no second mapper.
    boolean small = length >= 0 && length <= limits.maxJsonTokens();
    return Mappers.read(
        small && limits.maxJsonDepth() == Limits.DEFAULT.maxJsonDepth()
            ? mapper()
            : mapper(limits.maxJsonDepth(), limits.maxJsonTokens()),
        body.get(),
        type,
        limits);
  }

  /** Jackson tells the Unicode encodings apart by itself. */
  private static Supplier<InputStream> inUnicode(Request request) {
    if (request.contentType().charset().name().startsWith("UTF-")) {
      return () -> request.body.open(request.limits, true);
    }
    byte[] bytes = request.text().getBytes(UTF_8);
    return () -> new ByteArrayInputStream(bytes);
  }

  private JsonMapper mapper(int depth, int tokens) {
    return bounded.computeIfAbsent(
        Limits.DEFAULT.maxJsonDepth(depth).maxJsonTokens(tokens),
        limits -> Mappers.create(limits, settings));
  }
}
