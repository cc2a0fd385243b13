package dev.dewar.pebble.internal.values;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.Request;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The attributes that Flask's and Python's objects have, and that Java's lack or spell differently.
 */
public final class FlaskNames {
  // Java's month is an enum, which would print as JANUARY.
  public static final Map<String, ChronoField> TIME_FIELDS =
      Map.of(
          "year",
          ChronoField.YEAR,
          "month",
          ChronoField.MONTH_OF_YEAR,
          "day",
          ChronoField.DAY_OF_MONTH,
          "hour",
          ChronoField.HOUR_OF_DAY,
          "minute",
          ChronoField.MINUTE_OF_HOUR,
          "second",
          ChronoField.SECOND_OF_MINUTE,
          "microsecond",
          ChronoField.MICRO_OF_SECOND);

  private static final Map<String, Function<Request, @Nullable Object>> OF_REQUEST =
      Map.ofEntries(
          Map.entry("url_rule", UrlRule::of),
          Map.entry("urlRule", UrlRule::of),
          Map.entry("root_url", Request::urlRoot),
          Map.entry("root_path", Request::scriptRoot),
          Map.entry("blueprints", FlaskNames::blueprints),
          Map.entry("access_route", request -> List.of(request.remoteAddr())),
          Map.entry("mimetype_params", request -> request.contentType().parameters()),
          Map.entry("origin", request -> request.headers().get("Origin")),
          Map.entry("content_encoding", request -> request.headers().get("Content-Encoding")),
          Map.entry("max_content_length", request -> request.limits().maxContentLength()));

  private FlaskNames() {}

  /**
   * Says whether objects of a class have an attribute that is not their Java member of that name.
   */
  public static boolean has(Class<?> type, String name) {
    return (type == Request.class && OF_REQUEST.containsKey(name))
        || (TemporalAccessor.class.isAssignableFrom(type)
            && (TIME_FIELDS.containsKey(name) || name.equals("tzinfo")))
        || (type == Duration.class && name.matches("days|microseconds"))
        // Flask's user agent is an object, whose text is its attribute "string".
        || (type == String.class && name.equals("string"));
  }

  /** Returns an attribute that the object {@link #has}. */
  static @Nullable Object get(Object target, String name) {
    if (target instanceof Request request) {
      return requireNonNull(OF_REQUEST.get(name)).apply(request);
    }
    if (target instanceof Duration duration) {
      return new TimeDelta(duration).get(name);
    }
    if (!(target instanceof TemporalAccessor time)) {
      return target;
    }
    TemporalAccessor civil =
        time instanceof Instant moment ? moment.atOffset(ZoneOffset.UTC) : time;
    ChronoField field = TIME_FIELDS.get(name);
    if (field == null) {
      return civil.query(TemporalQueries.zone());
    }
    return civil.isSupported(field) ? (Object) civil.get(field) : new Undefined(name);
  }

  /** The innermost comes first. */
  private static List<String> blueprints(Request request) {
    var names = new ArrayList<String>();
    for (String name = requireNonNullElse(request.blueprint(), "");
        !name.isEmpty();
        name = name.substring(0, Math.max(0, name.lastIndexOf('.')))) {
      names.add(name);
    }
    return names;
  }
}
