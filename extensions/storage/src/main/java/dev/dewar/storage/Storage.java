package dev.dewar.storage;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.request;

import dev.dewar.Activity;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.ThrowingSupplier;
import dev.dewar.TransactionOutcome;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps files under keys such as "photos/cat.png": in the instance folder, or where STORAGE_URL
 * says. A file that a transaction has added goes if that rolls back, and one that it deletes goes
 * only at the commit. While S3 is away its methods throw a 503. They need a context. Safe for
 * several threads.
 *
 * <pre>{@code
 * var storage = app.install(new Storage());
 * photo.key = storage.save(request.files().require("photo"), "photos");
 * String link = storage.signedUrl(photo.key, Duration.ofHours(1));
 * }</pre>
 */
public final class Storage implements Extension {
  private record State(Place place, Leftovers leftovers) {}

  private static final Key<State> STATE = Key.named("storage");
  private static final Key<Set<String>> TO_DELETE = Key.named("storage_to_delete");

  /** Makes the extension, for {@code app.install}. */
  public Storage() {}

  /** Returns the storage of the current app. */
  public static Storage storage() {
    return currentApp().extension(Storage.class);
  }

  @Override
  public void initApp(Dewar app) {
    app.config().setDefault("STORAGE_TIMEOUT", "10s");
    // It checks the settings, but does not connect: the app may start before S3 does.
    app.onStart(Storage::state);
    app.checker(
        () -> {
          state();
          return List.of();
        });
    SignedLinks.addTo(app);
    app.templateGlobal(
        "storage_url",
        arguments -> {
          arguments.allowOnly("key", "seconds", "filename");
          if (!(arguments.get(0, "key") instanceof String key)) {
            throw new IllegalArgumentException(
                "storage_url needs a file's key. Where there may be none, ask first: {% if"
                    + " photo.key %}.");
          }
          long seconds =
              arguments.get(1, "seconds") instanceof Number given ? given.longValue() : 3600;
          return signedUrl(
              key,
              Duration.ofSeconds(seconds),
              Objects.toString(arguments.get(2, "filename"), Keys.nameOf(key)));
        });
  }

  private static State state() {
    Dewar app = currentApp();
    storage();
    return app.attributes()
        .computeIfAbsent(
            STATE,
            () -> {
              Place place = Places.of(app);
              var leftovers = new Leftovers(place, app.logger());
              app.onClose(place);
              app.onClose(leftovers);
              app.gauge(
                  "storage.leftovers",
                  "Files that are to be deleted when the storage is back",
                  leftovers::count);
              return new State(place, leftovers);
            });
  }

  private static <T> T watched(String operation, String key, ThrowingSupplier<T, IOException> work)
      throws IOException {
    var activity = new Activity("storage", operation);
    activity.details().put("key", key);
    return activity.run(currentApp(), work);
  }

  /**
   * Stores an upload under a new key, and returns that: the folder, then a name that cannot be
   * guessed, with the upload's ending in lower case. It has at most 120 characters more than the
   * folder.
   */
  public String save(FileStorage upload, String folder) throws IOException {
    String key = Keys.fresh(folder, upload.filename());
    try (InputStream content = upload.stream()) {
      // The key is new, so a retry after a lost answer may write over its own first try.
      overwrite(key, content);
    } catch (ServiceUnavailable e) {
      if (!(e instanceof Place.NotAsked)) {
        // It may have arrived all the same.
        state().leftovers.deleteLater(key, Instant.MAX);
      }
      throw e;
    }
    removeOnRollback(key);
    return key;
  }

  /**
   * Stores a stream of any length under a key of your choice. It does not close the stream.
   *
   * @throws FileAlreadyExistsException if the key has a file
   * @throws IllegalArgumentException if it cannot be a key
   */
  public void add(String key, InputStream content) throws IOException {
    Place place = state().place;
    // Some stores ignore the condition of a write.
    if (place.find(requireRoomFor(key)) != null || !write(key, content, Place.IfThere.REFUSE)) {
      throw new FileAlreadyExistsException(key);
    }
    toDelete().remove(key);
    removeOnRollback(key);
  }

  /** The keys whose deletion waits for this context's commit. */
  private static Set<String> toDelete() {
    return Context.current().g().computeIfAbsent(TO_DELETE, ConcurrentHashMap::newKeySet);
  }

  /**
   * Stores a stream under a key, in place of any file that it has. Readers get the old or the new
   * one.
   *
   * @throws IllegalStateException in a transaction, whose rollback could not bring the old file
   *     back
   */
  public void replace(String key, InputStream content) throws IOException {
    if (Context.current().inTransaction()) {
      throw new IllegalStateException(
          "A file cannot be replaced in a transaction, since a rollback could not bring the old one"
              + " back. Save the new one under a new key, and delete the old.");
    }
    overwrite(requireRoomFor(key), content);
    Context.current().markCommitted();
  }

  /** A folder could not hold both "a" and "a/b", and some stores lose the first to the second. */
  private static String requireRoomFor(String key) throws IOException {
    Place place = state().place;
    boolean clashes = !place.list(Keys.require(key) + "/", "", 1).isEmpty();
    for (int end = key.indexOf('/'); end > 0 && !clashes; end = key.indexOf('/', end + 1)) {
      clashes = place.find(key.substring(0, end)) != null;
    }
    if (clashes) {
      throw new FileAlreadyExistsException(key, null, "A name cannot be both a file and a folder.");
    }
    return key;
  }

  private static void overwrite(String key, InputStream content) throws IOException {
    if (!write(key, content, Place.IfThere.REPLACE)) {
      throw new IOException("The storage did not take '" + key + "'.");
    }
  }

  private static boolean write(String key, InputStream content, Place.IfThere ifThere)
      throws IOException {
    state().leftovers.spare(key);
    return watched("write", key, () -> state().place.write(key, content, ifThere));
  }

  /** If the commit's answer was lost the file stays, since a row may name it. */
  private static void removeOnRollback(String key) {
    Leftovers leftovers = state().leftovers;
    Context context = Context.current();
    context.afterTransaction(
        outcome -> {
          if (outcome == TransactionOutcome.ROLLED_BACK) {
            leftovers.delete(key);
          } else {
            context.markCommitted();
          }
        });
  }

  /**
   * Deletes a file, if it is there. In a transaction that happens after the commit. While S3 is
   * away, this process keeps trying.
   */
  public void delete(String key) {
    Leftovers leftovers = state().leftovers;
    Set<String> waiting = toDelete();
    waiting.add(Keys.require(key));
    Context.current()
        .afterTransaction(
            outcome -> {
              if (waiting.remove(key) && outcome == TransactionOutcome.COMMITTED) {
                leftovers.delete(key);
              }
            });
  }

  /** Returns a file's size and time; nothing if there is no such file. */
  public Optional<StoredFile> find(String key) throws IOException {
    return Keys.isValid(key)
        ? watched("find", key, () -> Optional.ofNullable(state().place.find(key)))
        : Optional.empty();
  }

  /**
   * Opens a file, for the caller to close.
   *
   * @throws NoSuchFileException if there is none
   */
  public InputStream open(String key) throws IOException {
    Optional<InputStream> content =
        Keys.isValid(key)
            ? watched("read", key, () -> Optional.ofNullable(state().place.open(key)))
            : Optional.empty();
    return content.orElseThrow(() -> new NoSuchFileException(key));
  }

  /**
   * Returns up to {@code limit} of a folder's files and folders, in the order of their keys.
   *
   * @param folder is "" for the top
   * @param after is the last key of the page before, or "" for the first page
   */
  public List<StoredFile> list(String folder, String after, int limit) throws IOException {
    if (limit < 1) {
      throw new IllegalArgumentException("The limit must be above 0, unlike " + limit + ".");
    }
    String start = Keys.folder(folder);
    return watched("list", start, () -> state().place.list(start, after, limit));
  }

  /**
   * Answers the request with a file, with ranges and conditions; or with a 404. Pictures, sound,
   * video, PDF and plain text are shown, and all else is a download.
   *
   * @param filename is what the browser saves it as
   */
  public Response send(String key, String filename) throws IOException {
    if (!Keys.isValid(key)) {
      throw new NotFound();
    }
    Presentation presentation = Presentation.of(key, filename);
    return presentation.applyTo(watched("read", key, () -> state().place.send(key, request())));
  }

  /**
   * Returns a link as {@link #signedUrl(String, Duration, String)} does, with the key's own last
   * name.
   */
  public String signedUrl(String key, Duration lifetime) {
    return signedUrl(key, lifetime, Keys.nameOf(key));
  }

  /**
   * Returns a whole URL at which anyone gets the file, as from {@link #send}, for up to seven days.
   * It does not look whether the file is there.
   */
  public String signedUrl(String key, Duration lifetime, String filename) {
    if (lifetime.toSeconds() < 1 || lifetime.compareTo(SignedLinks.LONGEST) > 0) {
      throw new IllegalArgumentException(
          "A signed link lasts from a second to seven days, unlike " + lifetime + ".");
    }
    String direct = state().place.link(Keys.require(key), Presentation.of(key, filename), lifetime);
    return direct != null ? direct : SignedLinks.to(key, filename, lifetime);
  }
}
