package dev.dewar.storage;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where files are kept. Its keys are valid, and nobody ever sees half a file. */
sealed interface Place extends AutoCloseable permits Disk, Bucket {
  enum IfThere {
    REFUSE,
    REPLACE
  }

  String AWAY = "Files cannot be reached just now.";

  /** The place is known to be away, so nothing was sent to it. */
  final class NotAsked extends ServiceUnavailable {
    private static final long serialVersionUID = 1;

    NotAsked() {
      super(AWAY);
    }
  }

  /** False if the key has a file, and that was to be refused. */
  boolean write(String key, InputStream content, IfThere ifThere) throws IOException;

  @Nullable StoredFile find(String key) throws IOException;

  /** Returns null if there is no such file. */
  @Nullable InputStream open(String key) throws IOException;

  /** Answers conditions and ranges too. */
  Response send(String key, Request request) throws IOException;

  /** Returns null if links lead through the app. */
  @Nullable String link(String key, Presentation presentation, Duration lifetime);

  void delete(String key) throws IOException;

  /** The folder is empty, or ends with a slash. */
  List<StoredFile> list(String folder, String after, int limit) throws IOException;

  @Override
  void close() throws IOException;
}
