package dev.dewar.storage;

import dev.dewar.toolkit.http.ServiceUnavailable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3Configuration;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.presigner.S3Presigner;

/** The client of one bucket, and what its failures mean. While S3 is away, calls fail at once. */
final class S3Calls implements AutoCloseable {
  private static final long PAUSE_NANOS = Duration.ofSeconds(1).toNanos();

  final S3Presigner signer;
  final Duration timeout;
  private final S3Client client;
  private final BucketUrl url;
  private final Logger log;
  private final AtomicBoolean probing = new AtomicBoolean();
  private volatile boolean down;
  private volatile long failedAt;

  S3Calls(BucketUrl url, Duration timeout, Logger log) {
    this.url = url;
    this.timeout = timeout;
    this.log = log;
    AwsCredentialsProvider keys =
        url.accessKey() == null
            ? DefaultCredentialsProvider.builder().build()
            : StaticCredentialsProvider.create(
                AwsBasicCredentials.create(url.accessKey(), url.secretKey()));
    // Other stores than Amazon's seldom have a host for each bucket, and refuse the newer
    // checksums.
    S3Configuration style =
        S3Configuration.builder()
            .pathStyleAccessEnabled(url.endpoint() != null)
            .chunkedEncodingEnabled(false)
            .build();
    var building =
        S3Client.builder()
            .region(Region.of(url.region()))
            .credentialsProvider(keys)
            .serviceConfiguration(style)
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .httpClientBuilder(
                UrlConnectionHttpClient.builder().connectionTimeout(timeout).socketTimeout(timeout))
            .overrideConfiguration(
                settings -> settings.retryStrategy(retries -> retries.maxAttempts(2)));
    var signing =
        S3Presigner.builder()
            .region(Region.of(url.region()))
            .credentialsProvider(keys)
            .serviceConfiguration(style);
    if (url.endpoint() != null) {
      building.endpointOverride(url.endpoint());
      signing.endpointOverride(url.endpoint());
    }
    if (url.links() != null && !url.links().equals(BucketUrl.THROUGH_APP)) {
      signing.endpointOverride(URI.create(url.links()));
    }
    client = building.build();
    signer = signing.build();
  }

  /**
   * Returns null if the object is not there, or a condition on it has failed.
   *
   * @throws ServiceUnavailable if S3 is away
   * @throws IOException if it refuses, as for a wrong key or bucket
   */
  <T> @Nullable T call(Function<S3Client, T> request) throws IOException {
    boolean probes = down;
    if (probes
        && (System.nanoTime() - failedAt < PAUSE_NANOS || !probing.compareAndSet(false, true))) {
      throw new Place.NotAsked();
    }
    try {
      T result = request.apply(client);
      down = false;
      return result;
    } catch (SdkException e) {
      requireAbsence(e);
      return null;
    } finally {
      if (probes) {
        probing.set(false);
      }
    }
  }

  /** Returns only if the failure says that the object is not there, or not as it should be. */
  private void requireAbsence(SdkException failure) throws IOException {
    if (failure instanceof S3Exception answer && answer.statusCode() < 500) {
      down = false;
      boolean lacksBucket =
          answer.awsErrorDetails() != null
              && "NoSuchBucket".equals(answer.awsErrorDetails().errorCode());
      if (!lacksBucket && Set.of(404, 409, 412).contains(answer.statusCode())) {
        return;
      }
      throw new IOException(url + " refused: " + failure.getMessage(), failure);
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
    failedAt = System.nanoTime();
    // One bad answer does not mean that the next will be bad, but silence does.
    down = !(failure instanceof S3Exception);
    log.warn("{} cannot be used: {}", url, failure.getMessage());
    // It invites no retry, since the request may have done other things already.
    throw new ServiceUnavailable(Place.AWAY);
  }

  @Override
  public void close() {
    try (signer) {
      client.close();
    }
  }
}
