package dev.dewar.storage;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.SetupException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** Reads STORAGE_URL. */
final class Places {
  private static final String URL = "STORAGE_URL";

  private Places() {}

  static Place of(Dewar app) {
    Config config = app.config();
    // A test reads .env too, and must not write to the developer's own files.
    boolean isTest =
        config.getBoolean("TESTING")
            && (!config.containsKey(URL) || config.source(URL).contains(".env"));
    if (isTest) {
      return new Disk(
          Path.of(System.getProperty("java.io.tmpdir"), "dewar-storage-" + UUID.randomUUID()),
          true);
    }
    String url = config.getString(URL, "storage").strip();
    try {
      return url.startsWith("s3:")
          ? bucket(app, BucketUrl.parse(url))
          : new Disk(app.instancePath().resolve(folderOf(url)), false);
    } catch (IllegalArgumentException e) {
      throw new SetupException(URL + " (from " + config.source(URL) + ") " + e.getMessage());
    }
  }

  private static String folderOf(String url) {
    if (url.startsWith("file:/")) {
      String path = url.replaceFirst("^file:(//(?=/))?", "");
      if (!path.startsWith("//")) {
        return Path.of(URI.create("file:" + path.replace(" ", "%20"))).toString();
      }
    }
    if (url.isEmpty() || url.matches("(?s)\\w{2,}:.*")) {
      throw new IllegalArgumentException(
          "must be a folder, file:///a/folder, or s3://KEY:SECRET@bucket?region=eu-west-1.");
    }
    return url;
  }

  private static Place bucket(Dewar app, BucketUrl url) {
    for (String needed :
        List.of("services.s3.S3Client", "http.urlconnection.UrlConnectionHttpClient")) {
      Extension.requireLibrary(
          "software.amazon.awssdk." + needed,
          URL + " names S3.",
          "software.amazon.awssdk:s3:2.59.7",
          "software.amazon.awssdk:url-connection-client:2.59.7");
    }
    return new Bucket(url, app.config().getDuration("STORAGE_TIMEOUT"), app.logger());
  }
}
