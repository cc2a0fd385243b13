package dev.dewar.toolkit.http;

/**
 * How much a client may send. A limit is checked while the body is read, and the error names it as
 * the framework's config does.
 *
 * @param maxContentLength bytes in the body, whether or not its length is declared
 * @param maxFormMemorySize bytes in a form's text fields, all together
 * @param maxFormParts fields and files in a form
 * @param maxPartHeaderSize bytes in the headers of one part of a multipart form
 * @param maxJsonDepth levels of nesting in JSON
 */
public record Limits(
    long maxContentLength,
    int maxFormMemorySize,
    int maxFormParts,
    int maxPartHeaderSize,
    int maxJsonDepth) {
  public static final Limits DEFAULT = new Limits(16 << 20, 500_000, 1000, 8192, 500);

  public Limits {
    if (maxContentLength < 0
        || maxFormMemorySize < 0
        || maxFormParts < 0
        || maxPartHeaderSize < 0
        || maxJsonDepth < 0) {
      throw new IllegalArgumentException("A limit cannot be negative.");
    }
  }

  public Limits maxContentLength(long bytes) {
    return new Limits(bytes, maxFormMemorySize, maxFormParts, maxPartHeaderSize, maxJsonDepth);
  }

  public Limits maxFormMemorySize(int bytes) {
    return new Limits(maxContentLength, bytes, maxFormParts, maxPartHeaderSize, maxJsonDepth);
  }

  public Limits maxFormParts(int parts) {
    return new Limits(maxContentLength, maxFormMemorySize, parts, maxPartHeaderSize, maxJsonDepth);
  }

  public Limits maxPartHeaderSize(int bytes) {
    return new Limits(maxContentLength, maxFormMemorySize, maxFormParts, bytes, maxJsonDepth);
  }

  public Limits maxJsonDepth(int levels) {
    return new Limits(maxContentLength, maxFormMemorySize, maxFormParts, maxPartHeaderSize, levels);
  }

  void checkContentLength(long bytes) {
    check(bytes, maxContentLength, "The body is larger than ", " bytes (MAX_CONTENT_LENGTH).");
  }

  void checkFormText(long bytes) {
    check(
        bytes,
        maxFormMemorySize,
        "The form's text is larger than ",
        " bytes (MAX_FORM_MEMORY_SIZE).");
  }

  void checkFormParts(int parts) {
    check(parts, maxFormParts, "The form has more than ", " fields (MAX_FORM_PARTS).");
  }

  void checkPartHeaders(long bytes) {
    check(
        bytes,
        maxPartHeaderSize,
        "The headers of a form part are larger than ",
        " bytes (MAX_PART_HEADER_SIZE).");
  }

  private static void check(long amount, long limit, String before, String after) {
    if (amount > limit) {
      throw new RequestEntityTooLarge(before + limit + after);
    }
  }
}
