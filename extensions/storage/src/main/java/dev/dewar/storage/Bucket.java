package dev.dewar.storage;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Range;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestedRangeNotSatisfiable;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;

/** Files on S3, or on a store that speaks its protocol. */
final class Bucket implements Place {
  private final BucketUrl url;
  private final S3Calls calls;

  Bucket(BucketUrl url, Duration timeout, Logger log) {
    this.url = url;
    calls = new S3Calls(url, timeout, log);
  }

  @Override
  public boolean write(String key, InputStream content, IfThere ifThere) throws IOException {
    return new BucketUpload(
            calls, url.bucket(), url.prefix() + key, Presentation.of(key, "file").type(), ifThere)
        .write(content);
  }

  private @Nullable HeadObjectResponse head(String key) throws IOException {
    return calls.call(
        s3 -> s3.headObject(head -> head.bucket(url.bucket()).key(url.prefix() + key)));
  }

  @Override
  public @Nullable StoredFile find(String key) throws IOException {
    HeadObjectResponse head = head(key);
    return head == null ? null : new StoredFile(key, head.contentLength(), head.lastModified());
  }

  @Override
  public @Nullable InputStream open(String key) throws IOException {
    return get(key, null, null);
  }

  private @Nullable InputStream get(String key, @Nullable String version, @Nullable String range)
      throws IOException {
    ResponseInputStream<GetObjectResponse> body =
        calls.call(
            s3 ->
                s3.getObject(
                    get ->
                        get.bucket(url.bucket())
                            .key(url.prefix() + key)
                            .ifMatch(version)
                            .range(range)));
    return body == null ? null : new Download(body);
  }

  /**
   * The client takes a connection that closes early for the file's end, and reads to the end when
   * it is closed.
   */
  private static final class Download extends InputStream {
    private final ResponseInputStream<GetObjectResponse> body;
    private long left;

    Download(ResponseInputStream<GetObjectResponse> body) {
      this.body = body;
      left = requireNonNullElse(body.response().contentLength(), 0L);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = body.read(into, offset, length);
      if (read < 0 && left > 0) {
        throw new EOFException("S3 broke off with " + left + " bytes of the file still to come.");
      }
      left -= Math.max(0, read);
      return read;
    }

    @Override
    public void close() throws IOException {
      if (left > 0) {
        body.abort();
      } else {
        body.close();
      }
    }
  }

  @Override
  public Response send(String key, Request request) throws IOException {
    HeadObjectResponse head = head(key);
    if (head == null) {
      throw new NotFound();
    }
    Response unchanged = described(Response.empty().status(200), head).makeConditional(request);
    if (unchanged.status() == 304) {
      return unchanged;
    }
    long size = head.contentLength();
    Range.Span span = spanOf(request, head);
    InputStream body =
        request.method().equals("HEAD")
            ? InputStream.nullInputStream()
            : get(key, head.eTag(), span == null ? null : "bytes=" + span);
    if (body == null) {
      throw new ServiceUnavailable("The file has just been changed.", Duration.ofSeconds(1));
    }
    Response response =
        described(Response.stream("application/octet-stream", body::transferTo), head)
            .onClose(body)
            .header("Accept-Ranges", "bytes");
    return span == null
        ? response.header("Content-Length", Long.toString(size))
        : response
            .status(206)
            .header("Content-Range", "bytes " + span + "/" + size)
            .header("Content-Length", Long.toString(span.last() - span.first() + 1));
  }

  private static Response described(Response response, HeadObjectResponse head) {
    return response.header("ETag", head.eTag()).header("Last-Modified", head.lastModified());
  }

  /** Returns null for the whole file. */
  private static Range.@Nullable Span spanOf(Request request, HeadObjectResponse head) {
    Range range = request.range();
    String version = request.headers().get("If-Range");
    boolean isCurrent =
        version == null
            || version.equals(head.eTag())
            || head.lastModified().equals(request.headers().getDate("If-Range"));
    if (range == null
        || !isCurrent
        || !range.unit().equals("bytes")
        || range.spans().size() != 1
        || head.contentLength() == 0) {
      return null;
    }
    Range.Span span = range.spans().get(0).within(head.contentLength());
    if (span == null) {
      throw new RequestedRangeNotSatisfiable(head.contentLength());
    }
    return span;
  }

  @Override
  public @Nullable String link(String key, Presentation presentation, Duration lifetime) {
    if (BucketUrl.THROUGH_APP.equals(url.links())) {
      return null;
    }
    return calls
        .signer
        .presignGetObject(
            link ->
                link.signatureDuration(lifetime)
                    .getObjectRequest(
                        get ->
                            get.bucket(url.bucket())
                                .key(url.prefix() + key)
                                .responseContentType(presentation.type())
                                .responseContentDisposition(presentation.disposition())
                                .responseCacheControl("private")))
        .url()
        .toString();
  }

  @Override
  public void delete(String key) throws IOException {
    calls.call(
        s3 -> s3.deleteObject(delete -> delete.bucket(url.bucket()).key(url.prefix() + key)));
  }

  @Override
  public List<StoredFile> list(String folder, String after, int limit) throws IOException {
    var found = new TreeSet<>(Comparator.comparing(StoredFile::key, Keys.ORDER));
    String next = null;
    do {
      ListObjectsV2Response page = page(folder, after, limit, next);
      int start = url.prefix().length();
      Stream.concat(
              page.commonPrefixes().stream()
                  .map(each -> StoredFile.folder(each.prefix().substring(start))),
              page.contents().stream()
                  .filter(each -> !each.key().endsWith("/"))
                  .map(
                      each ->
                          new StoredFile(
                              each.key().substring(start), each.size(), each.lastModified())))
          .filter(
              file ->
                  Keys.isValid(folder + file.name()) && Keys.ORDER.compare(file.key(), after) > 0)
          .forEach(found::add);
      next = Boolean.TRUE.equals(page.isTruncated()) ? page.nextContinuationToken() : null;
    } while (next != null && found.size() < limit);
    return found.stream().limit(limit).toList();
  }

  private ListObjectsV2Response page(String folder, String after, int limit, @Nullable String next)
      throws IOException {
    return requireNonNullElse(
        calls.call(
            s3 ->
                s3.listObjectsV2(
                    list ->
                        list.bucket(url.bucket())
                            .prefix(url.prefix() + folder)
                            .delimiter("/")
                            .startAfter(after.isEmpty() ? null : url.prefix() + after)
                            .continuationToken(next)
                            .maxKeys(Math.min(999, limit) + 1))),
        ListObjectsV2Response.builder().build());
  }

  @Override
  public void close() {
    calls.close();
  }
}
