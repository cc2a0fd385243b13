package dev.dewar.internal.session;

import dev.dewar.FlashMessage;
import dev.dewar.internal.Tuple;
import dev.dewar.toolkit.security.Markup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flashed messages of one request. They wait in the session, in Flask's format. */
public final class Flashes {
  public static final String KEY = "_flashes";

  private final SessionState session;
  private @Nullable List<FlashMessage> taken;

  public Flashes(SessionState session) {
    this.session = session;
  }

  public void add(FlashMessage flash) {
    var waiting =
        new ArrayList<Object>(session.get(KEY) instanceof List<?> list ? list : List.of());
    waiting.add(new Tuple(List.of(flash.category(), text(flash.message()))));
    session.put(KEY, waiting);
  }

  /** The first call takes them out of the session; later ones give the same again. */
  public List<FlashMessage> take(Collection<?> categories) {
    if (taken == null) {
      taken = new ArrayList<>();
      for (Object item : session.remove(KEY) instanceof List<?> list ? list : List.of()) {
        if (item instanceof List<?> pair && pair.size() == 2) {
          taken.add(new FlashMessage(String.valueOf(pair.get(0)), text(pair.get(1))));
        }
      }
    }
    if (!taken.isEmpty()) {
      session.noteChange();
    }
    return taken.stream()
        .filter(flash -> categories.isEmpty() || categories.contains(flash.category()))
        .toList();
  }

  private static CharSequence text(@Nullable Object message) {
    return message instanceof Markup markup ? markup : String.valueOf(message);
  }
}
