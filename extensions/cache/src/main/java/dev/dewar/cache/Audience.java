package dev.dewar.cache;

import static dev.dewar.Web.currentApp;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Context;
import dev.dewar.RequestReads;
import dev.dewar.RequestReads.Kind;
import dev.dewar.RequestReads.Read;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Says which visitors may share a page or a fragment: those who sent the same in everything that
 * was read to make it. What that is, is learnt from each load, and stored for the next look-up.
 */
final class Audience {
  private static final Duration LIFETIME = Duration.ofDays(1);
  private static final int MAX_INPUTS = 64;
  private static final Set<Kind> INPUTS =
      Set.of(Kind.HEADER, Kind.COOKIE, Kind.ADDRESS, Kind.SESSION);

  /** An answer with a CSRF token is never stored, so the secret behind one sets nobody apart. */
  private static final Set<String> CSRF_KEYS = Set.of("_csrf_secret", "csrf_token");

  private final Entries entries;
  private final String listKey;
  private final Context context = Context.current();

  /** Each is a kind and a name, such as "HEADER accept". */
  private final SortedSet<String> inputs = new TreeSet<>();

  private boolean hasLearnt;

  /**
   * @param subject names the view or the tag
   */
  Audience(Entries entries, String subject) {
    this.entries = entries;
    listKey = Keys.of("inputs", List.of(subject));
  }

  /** Returns the names and the values of the inputs, as this visitor has sent them. */
  List<String> values() {
    if (!hasLearnt) {
      recall();
    }
    var values = new ArrayList<String>();
    for (String input : inputs) {
      values.add(input);
      values.addAll(context.hasRequest() ? valuesOf(input) : List.of("no request"));
    }
    return values;
  }

  private void recall() {
    try {
      byte[] known = entries.store.getAll(List.of(listKey)).get(0);
      if (known != null) {
        inputs.addAll(new String(known, UTF_8).lines().toList());
      }
    } catch (ServiceUnavailable down) {
      // A key that lacks an input finds nothing that was stored with it.
    }
  }

  private List<String> valuesOf(String input) {
    Request request = context.request();
    String name = input.substring(input.indexOf(' ') + 1);
    List<String> values =
        switch (Kind.valueOf(input.substring(0, input.indexOf(' ')))) {
          case HEADER -> request.headers().getList(name);
          case COOKIE ->
              name.equals("*")
                  ? List.of(request.cookies().toString())
                  : request.cookies().getList(name);
          case ADDRESS -> List.of(request.remoteAddr());
          case VALUE -> url();
          default -> List.of(session());
        };
    return Stream.concat(Stream.of(Integer.toString(values.size())), values.stream()).toList();
  }

  /** A fragment around this one then depends on it too. */
  private List<String> url() {
    context.reads().add(Kind.VALUE, "url");
    return List.of(context.request().url());
  }

  /** Its contents, since its cookie changes at each refresh, or does not change with them. */
  private String session() {
    var contents = new TreeMap<>(context.session());
    contents.keySet().removeAll(CSRF_KEYS);
    return new String(Json.standard().write(contents), UTF_8);
  }

  /**
   * Adds all that the request has read so far, since a hook may have handed any of it on. False if
   * that is too much for two visitors ever to agree in.
   */
  boolean learn(List<String> moreHeaders) {
    return learn(moreHeaders, Set.of());
  }

  /** For what has neither the URL nor the Authorization in its own key. */
  boolean learnWithUrl() {
    return learn(List.of("Authorization"), Set.of(Kind.VALUE + " url"));
  }

  private boolean learn(List<String> moreHeaders, Set<String> moreInputs) {
    String sessionCookie = context.app().config().getString("SESSION_COOKIE_NAME");
    var read = new TreeSet<>(inputs);
    read.addAll(moreInputs);
    moreHeaders.forEach(name -> read.add(Kind.HEADER + " " + name.toLowerCase(Locale.ROOT)));
    for (Read each : context.reads().since(0)) {
      boolean isInput =
          INPUTS.contains(each.kind()) && !each.equals(new Read(Kind.COOKIE, sessionCookie));
      if (isInput) {
        read.add(each.kind() + " " + each.name());
      }
    }
    if (read.size() > MAX_INPUTS
        || read.contains(Kind.HEADER + " *")
        || read.stream().anyMatch(input -> input.lines().count() > 1)) {
      return false;
    }
    if (inputs.addAll(read)) {
      entries.put(listKey, String.join("\n", inputs).getBytes(UTF_8), LIFETIME);
    }
    hasLearnt = true;
    return true;
  }

  /** Returns the headers by which other caches must tell visitors apart too. */
  List<String> headers() {
    return inputs.stream()
        .filter(input -> input.startsWith(Kind.HEADER + " ") || input.startsWith(Kind.COOKIE + " "))
        .map(
            input ->
                input.startsWith(Kind.COOKIE + " ")
                    ? "Cookie"
                    : input.substring(input.indexOf(' ') + 1))
        .filter(name -> !name.equals("host"))
        .distinct()
        .toList();
  }

  /** Says whether what was made since a mark may hold a secret, or has changed the session. */
  static boolean isOnlyForThisRequest(long mark, byte[] made) {
    RequestReads reads = Context.current().reads();
    if (reads.since(mark).stream()
        .anyMatch(read -> read.kind() == Kind.SECRET || read.kind() == Kind.SIDE_EFFECT)) {
      return true;
    }
    return reads.since(0).stream()
        .anyMatch(
            read -> read.kind() == Kind.SECRET && new String(made, UTF_8).contains(read.name()));
  }

  static String language() {
    return currentApp().translator().locale().toLanguageTag();
  }
}
