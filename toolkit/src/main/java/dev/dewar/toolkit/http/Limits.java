package dev.dewar.toolkit.http;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How much a client may send. A limit is checked while the body is read, and the error names it as
 * the framework's config does. Each option gives a changed copy. Immutable.
 */
public final class Limits {
  /** The limits of a request that is given no others. */
  public static final Limits DEFAULT = new Limits();

  private final Map<Limit, Long> values = new EnumMap<>(Limit.class);

  private Limits() {
    for (Limit limit : Limit.values()) {
      values.put(limit, limit.usual);
    }
  }

  /** Returns the limit on bytes in the body, whether or not its length is declared. */
  public long maxContentLength() {
    return get(Limit.MAX_CONTENT_LENGTH);
  }

  /** Returns a copy with another limit on the body; by default 16 MiB. */
  public Limits maxContentLength(long bytes) {
    return with(Limit.MAX_CONTENT_LENGTH, bytes);
  }

  /** Returns the limit on bytes in a form's text fields, all together. */
  public int maxFormMemorySize() {
    return (int) get(Limit.MAX_FORM_MEMORY_SIZE);
  }

  /** Returns a copy with another limit on a form's text; by default 500,000 bytes. */
  public Limits maxFormMemorySize(int bytes) {
    return with(Limit.MAX_FORM_MEMORY_SIZE, bytes);
  }

  /** Returns the limit on a form's fields and files, all together. */
  public int maxFormParts() {
    return (int) get(Limit.MAX_FORM_PARTS);
  }

  /** Returns a copy with another limit on a form's parts; by default 1,000. */
  public Limits maxFormParts(int parts) {
    return with(Limit.MAX_FORM_PARTS, parts);
  }

  /** Returns the limit on bytes in the headers of one part of a multipart form. */
  public int maxPartHeaderSize() {
    return (int) get(Limit.MAX_PART_HEADER_SIZE);
  }

  /** Returns a copy with another limit on a part's headers; by default 8 KiB. */
  public Limits maxPartHeaderSize(int bytes) {
    return with(Limit.MAX_PART_HEADER_SIZE, bytes);
  }

  /** Returns the limit on how deep JSON may nest. */
  public int maxJsonDepth() {
    return (int) get(Limit.MAX_JSON_DEPTH);
  }

  /** Returns a copy with another limit on the depth of JSON; by default 500. */
  public Limits maxJsonDepth(int levels) {
    return with(Limit.MAX_JSON_DEPTH, levels);
  }

  /**
   * Returns the limit on the names, values and brackets of JSON. Each may take sixty bytes of
   * memory, however short it is.
   */
  public int maxJsonTokens() {
    return (int) get(Limit.MAX_JSON_TOKENS);
  }

  /** Returns a copy with another limit on the tokens of JSON; by default 1,000,000. */
  public Limits maxJsonTokens(int tokens) {
    return with(Limit.MAX_JSON_TOKENS, tokens);
  }

  private long get(Limit limit) {
    return Objects.requireNonNull(values.get(limit));
  }

  private Limits with(Limit limit, long value) {
    if (value < 0) {
      throw new IllegalArgumentException(limit + " cannot be negative.");
    }
    var copy = new Limits();
    copy.values.putAll(values);
    copy.values.put(limit, value);
    return copy;
  }

  void check(Limit limit, long amount) {
    if (amount > get(limit)) {
      throw limit.exceeded(get(limit));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits limits && values.equals(limits.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
