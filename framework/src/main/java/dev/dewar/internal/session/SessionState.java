package dev.dewar.internal.session;

import static java.util.Objects.requireNonNull;

import dev.dewar.RequestReads;
import dev.dewar.SessionStore;
import dev.dewar.toolkit.http.Cookie;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.internal.Text;
import java.time.Instant;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One request's session: loaded at its first use, and saved if it has changed. For one thread. */
public final class SessionState extends AbstractMap<String, @Nullable Object> {
  private static final String PERMANENT = "_permanent";

  private final SessionPolicy policy;
  private final Request request;
  private final @Nullable RequestReads reads;
  private @Nullable Map<String, @Nullable Object> values;
  private @Nullable String cookie;
  private String stored = "{}";
  private boolean written;

  /** Whether the app has been given something through which it could change the values. */
  private boolean exposed;

  private boolean regenerate;

  /** What the store threw when it could not be read. */
  public @Nullable ServiceUnavailable outage;

  public SessionState(SessionPolicy policy, Request request, @Nullable RequestReads reads) {
    this.reads = reads;
    this.policy = policy;
    this.request = request;
  }

  /** Nothing is decoded until the session is used. */
  private Map<String, @Nullable Object> contents() {
    if (reads != null) {
      reads.add(RequestReads.Kind.SESSION, "");
    }
    if (values == null) {
      try {
        values = load();
      } catch (ServiceUnavailable e) {
        outage = e;
        throw e;
      }
    }
    return values;
  }

  private Map<String, @Nullable Object> load() {
    // An app at a shorter path on this host may have a cookie of the same name. Browsers send the
    // one with the longest path first, and a few tries bound what a client can make the store do.
    List<String> candidates = request.cookies().getList(policy.cookieName);
    for (String candidate : candidates.subList(0, Math.min(3, candidates.size()))) {
      String text = policy.store == null ? null : policy.store.load(candidate, policy.lifetime);
      Map<String, @Nullable Object> loaded = text == null ? null : TaggedJson.read(text);
      if (text != null && loaded != null) {
        cookie = candidate;
        stored = text;
        return loaded;
      }
    }
    return new LinkedHashMap<>();
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    Object value = contents().get(key);
    exposed |=
        !(value == null
            || value instanceof String
            || value instanceof Number
            || value instanceof Boolean);
    return value;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return contents().containsKey(key);
  }

  @Override
  public @Nullable Object put(String key, @Nullable Object value) {
    policy.requireStore();
    TaggedJson.check(value);
    written = true;
    noteChange();
    return contents().put(requireNonNull(key), value);
  }

  @Override
  public void clear() {
    written = policy.store != null;
    contents().clear();
    noteChange();
    // Whoever knew the old id must not share what is put in next, such as a login.
    regenerate = cookie != null;
  }

  @Override
  public @Nullable Object remove(@Nullable Object key) {
    if (!containsKey(key)) {
      return null;
    }
    exposed = true;
    noteChange();
    return contents().remove(key);
  }

  public void noteChange() {
    if (reads != null) {
      reads.add(RequestReads.Kind.SIDE_EFFECT, "");
    }
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    exposed = true;
    return contents().entrySet();
  }

  public boolean isPermanent() {
    return Objects.equals(get(PERMANENT), true);
  }

  public void setPermanent(boolean permanent) {
    put(PERMANENT, permanent);
  }

  public void regenerate() {
    contents();
    regenerate = cookie != null;
  }

  public Runnable savepoint() {
    String before = values != null && (written || exposed) ? TaggedJson.write(values) : null;
    boolean wasWritten = written;
    boolean wasToRegenerate = regenerate;
    return () -> {
      if (values != null) {
        Object flashes = values.get(Flashes.KEY);
        values = requireNonNull(TaggedJson.read(before != null ? before : stored));
        values.compute(Flashes.KEY, (key, earlier) -> flashes);
        exposed = true;
        written = wasWritten;
        regenerate = wasToRegenerate;
      }
    };
  }

  public Cookie cookie(String name, String value) {
    return policy.cookie(request, name, value);
  }

  /** Flask spells the same values differently, so unequal text alone proves nothing. */
  private boolean differs(String text) {
    return !text.equals(stored)
        && !text.equals(TaggedJson.write(requireNonNull(TaggedJson.read(stored))));
  }

  public boolean hasUnsavedChanges() {
    return values != null && differs(TaggedJson.write(values));
  }

  /** Whether the values differ from those that are stored, apart from some keys. */
  public boolean hasChangedApartFrom(Set<String> keys) {
    var now = new LinkedHashMap<>(contents());
    var before = requireNonNull(TaggedJson.read(stored));
    now.keySet().removeAll(keys);
    before.keySet().removeAll(keys);
    return regenerate || !TaggedJson.write(now).equals(TaggedJson.write(before));
  }

  public void save(Response response) {
    if (values == null) {
      return;
    }
    response.vary("Cookie");
    if (values.isEmpty() && cookie == null && !written) {
      return;
    }
    if (!written
        && !regenerate
        && !(policy.refreshes && isPermanent())
        && !(exposed && hasUnsavedChanges())) {
      return;
    }
    String text = TaggedJson.write(values);
    SessionStore store = policy.requireStore();
    String kept = regenerate || values.isEmpty() ? null : cookie;
    // A slower request may find its session ended by a login, whose cookie it must leave alone.
    if (!values.isEmpty()) {
      setCookie(store.save(kept, text, policy.lifetime), response);
    } else if (cookie == null || regenerate || store.load(cookie, policy.lifetime) != null) {
      response.deleteCookie(cookie(policy.cookieName, ""));
    }
    if (cookie != null && kept == null) {
      store.delete(cookie);
    }
    stored = text;
  }

  private void setCookie(String value, Response response) {
    if (!value.isEmpty()) {
      Cookie fresh = cookie(policy.cookieName, value);
      response.setCookie(
          fitting(isPermanent() ? fresh.expires(Instant.now().plus(policy.lifetime)) : fresh));
    }
  }

  private Cookie fitting(Cookie fresh) {
    int size = fresh.toString().length();
    if (size > Cookie.MAX_SIZE) {
      throw new IllegalStateException(
          "The session takes "
              + size
              + " bytes, and browsers drop a cookie over "
              + Cookie.MAX_SIZE
              + ". Its keys are "
              + Text.printable(keySet().toString())
              + ". Keep large values in a database and only their ids in the session, or give the"
              + " app a SessionStore.");
    }
    return fresh;
  }
}
