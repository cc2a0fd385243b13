package dev.dewar.limits;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bandwidth;
import io.github.bucket4j.Bucket;

/**
 * The buckets of this process. When there are too many, those that are used least go first, so a
 * flood of new keys does not free a client who keeps asking.
 */
final class MemoryBuckets {
  private static final int BYTES_EACH = 700;
  private static final int SHARE_OF_HEAP = 32;

  private final LoadingCache<BucketKey, Bucket> buckets;

  MemoryBuckets() {
    this(Math.min(500_000, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP / BYTES_EACH));
  }

  MemoryBuckets(long most) {
    buckets =
        Caffeine.newBuilder()
            .maximumSize(most)
            .<BucketKey, Bucket>expireAfter(
                Expiry.creating((key, bucket) -> key.allowance().longest))
            // On another thread, eviction could fall behind a flood.
            .executor(Runnable::run)
            .build(MemoryBuckets::full);
  }

  private static Bucket full(BucketKey key) {
    var builder = Bucket.builder();
    for (Bandwidth rate : key.allowance().bucket.getBandwidths()) {
      builder.addLimit(rate);
    }
    return builder.build();
  }

  Bucket get(BucketKey key) {
    return buckets.get(key);
  }

  long size() {
    return buckets.estimatedSize();
  }
}
