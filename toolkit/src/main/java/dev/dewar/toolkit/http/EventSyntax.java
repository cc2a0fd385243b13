package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.Text;
import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Spells a server-sent event. */
final class EventSyntax {
  private static final Pattern LINE_BREAK = Pattern.compile("\r\n?|\n");

  private record Event(@Nullable String name, @Nullable String id, String data, String text) {}

  // A broadcast asks for the same event once for each client.
  private static volatile WeakReference<@Nullable Event> last = new WeakReference<>(null);

  private EventSyntax() {}

  static String format(@Nullable String name, @Nullable String id, String data) {
    Event known = last.get();
    if (known != null
        && known.data.equals(data)
        && Objects.equals(known.name, name)
        && Objects.equals(known.id, id)) {
      return known.text;
    }
    String text =
        field("event", name)
            + field("id", id)
            + "data: "
            + LINE_BREAK.matcher(data).replaceAll("\ndata: ")
            + "\n\n";
    last = new WeakReference<>(new Event(name, id, data, text));
    return text;
  }

  private static String field(String field, @Nullable String value) {
    if (value == null) {
      return "";
    }
    if (LINE_BREAK.matcher(value).find() || value.indexOf('\0') >= 0) {
      throw new IllegalArgumentException(
          "The name and the id of an event must be one line, unlike " + Text.quote(value) + ".");
    }
    return field + ": " + value + "\n";
  }
}
