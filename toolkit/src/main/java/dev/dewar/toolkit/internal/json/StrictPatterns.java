package dev.dewar.toolkit.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;

/**
 * Has a date with a pattern of the app's read strictly. Otherwise 30 February would be taken for
 * the 28th.
 */
final class StrictPatterns extends NopAnnotationIntrospector {
  private static final long serialVersionUID = 1;
  private static final Pattern QUOTED_OR_YEAR = Pattern.compile("'[^']*'|y");
  private static final Set<Class<?>> DATED =
      Set.of(
          LocalDate.class,
          LocalDateTime.class,
          OffsetDateTime.class,
          ZonedDateTime.class,
          Instant.class);

  @Override
  public JsonFormat.@Nullable Value findFormat(MapperConfig<?> config, Annotated member) {
    JsonFormat format = member.getAnnotation(JsonFormat.class);
    if (format == null
        || format.pattern().isEmpty()
        || Boolean.TRUE.equals(format.lenient().asBoolean())) {
      return null;
    }
    if (!DATED.contains(valueOf(member))) {
      boolean old =
          Date.class.isAssignableFrom(valueOf(member))
              || Calendar.class.isAssignableFrom(valueOf(member));
      return old ? JsonFormat.Value.forLeniency(false) : null;
    }
    // A strict reader takes the year of an era, y, only with the era. It takes u alone.
    String pattern =
        format.pattern().contains("G")
            ? format.pattern()
            : QUOTED_OR_YEAR
                .matcher(format.pattern())
                .replaceAll(
                    part ->
                        part.group().equals("y") ? "u" : Matcher.quoteReplacement(part.group()));
    return JsonFormat.Value.forPattern(pattern).withLenient(false);
  }

  private static Class<?> valueOf(Annotated member) {
    JavaType type =
        member instanceof AnnotatedMethod setter && setter.getParameterCount() == 1
            ? setter.getParameterType(0)
            : member.getType();
    while (type != null && type.getContentType() != null) {
      type = type.getContentType();
    }
    return type == null ? Object.class : type.getRawClass();
  }
}
