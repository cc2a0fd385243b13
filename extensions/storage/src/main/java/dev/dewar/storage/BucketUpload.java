package dev.dewar.storage;

import static dev.dewar.Web.currentApp;

import dev.dewar.toolkit.http.ServiceUnavailable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.CompletedPart;

/**
 * Writes one stream to S3. Each part waits in a temporary file, from which a retry can read it
 * again, so any number of uploads of any size take no heap.
 */
record BucketUpload(S3Calls calls, String bucket, String key, String type, Place.IfThere ifThere) {
  private static final long PART = 16 * 1024 * 1024;
  private static final int MAX_PARTS = 10_000;

  /** A socket has no timeout for writing, so a part gets one that allows for this slow a line. */
  private static final long SLOWEST_BYTES_A_SECOND = 256 * 1024;

  boolean write(InputStream content) throws IOException {
    Path part = Files.createTempFile("dewar-storage-", ".part");
    try {
      long size = fill(part, content);
      return size < PART ? putWhole(part, size) : putInParts(part, content);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  private static long fill(Path part, InputStream content) throws IOException {
    byte[] buffer = new byte[16 * 1024];
    long size = 0;
    try (OutputStream out = Files.newOutputStream(part)) {
      while (size < PART) {
        int read = content.read(buffer, 0, (int) Math.min(buffer.length, PART - size));
        if (read < 0) {
          break;
        }
        out.write(buffer, 0, read);
        size += read;
      }
    }
    return size;
  }

  private @Nullable String condition() {
    return ifThere == Place.IfThere.REFUSE ? "*" : null;
  }

  private AwsRequestOverrideConfiguration timeFor(long size) {
    return AwsRequestOverrideConfiguration.builder()
        .apiCallTimeout(calls.timeout.multipliedBy(2).plusSeconds(size / SLOWEST_BYTES_A_SECOND))
        .build();
  }

  private boolean putWhole(Path file, long size) throws IOException {
    return calls.call(
            s3 ->
                s3.putObject(
                    put ->
                        put.bucket(bucket)
                            .key(key)
                            .contentType(type)
                            .ifNoneMatch(condition())
                            .overrideConfiguration(timeFor(size)),
                    RequestBody.fromFile(file)))
        != null;
  }

  private boolean putInParts(Path part, InputStream rest) throws IOException {
    String id =
        accepted(
            calls.call(
                s3 ->
                    s3.createMultipartUpload(
                            start -> start.bucket(bucket).key(key).contentType(type))
                        .uploadId()));
    boolean done = false;
    try {
      var parts = new ArrayList<CompletedPart>();
      for (long size = PART; size > 0; size = fill(part, rest)) {
        parts.add(putPart(id, parts.size() + 1, part, size));
      }
      done =
          calls.call(
                  s3 ->
                      s3.completeMultipartUpload(
                          end ->
                              end.bucket(bucket)
                                  .key(key)
                                  .uploadId(id)
                                  .ifNoneMatch(condition())
                                  .multipartUpload(all -> all.parts(parts))))
              != null;
      return done;
    } finally {
      if (!done) {
        abandon(id);
      }
    }
  }

  private CompletedPart putPart(String id, int number, Path file, long size) throws IOException {
    if (number > MAX_PARTS) {
      throw new IOException("A file on S3 may have " + MAX_PARTS * PART / 1_000_000_000 + " GB.");
    }
    String tag =
        accepted(
            calls.call(
                s3 ->
                    s3.uploadPart(
                            put ->
                                put.bucket(bucket)
                                    .key(key)
                                    .uploadId(id)
                                    .partNumber(number)
                                    .overrideConfiguration(timeFor(size)),
                            RequestBody.fromFile(file))
                        .eTag()));
    return CompletedPart.builder().partNumber(number).eTag(tag).build();
  }

  private String accepted(@Nullable String answer) throws IOException {
    if (answer == null) {
      throw new IOException("S3 no longer knows of the upload of '" + key + "'.");
    }
    return answer;
  }

  private void abandon(String id) {
    try {
      calls.call(s3 -> s3.abortMultipartUpload(end -> end.bucket(bucket).key(key).uploadId(id)));
    } catch (IOException | ServiceUnavailable e) {
      currentApp().logger().warn("The parts of an unfinished upload stay on S3: {}", key);
    }
  }
}
