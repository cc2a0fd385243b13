package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads multipart/form-data (RFC 7578) in one pass as it arrives. It only notes where each part
 * lies in the body, so no byte of a file is copied or held back at the edge of a buffer.
 */
final class MultipartParser {
  private static final int MAX_BOUNDARY_LENGTH = 200;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final long ONES = 0x0101_0101_0101_0101L;

  /** A text field. The charset is null unless its own part names one. */
  private record Field(String name, @Nullable Charset charset, long start, long end) {}

  private final RequestBody body;
  private final Limits limits;
  private final Charset charset;
  private final byte[] delimiter;
  private final InputStream in;
  private final byte[] buffer;
  private final List<Field> fields = new ArrayList<>();
  private final List<Map.Entry<String, FileStorage>> files = new ArrayList<>();
  private long bufferStart;
  private int at;
  private int filled;
  private int previous;
  private boolean linesEndInCrLf = true;
  private boolean finished;
  private long textSize;
  // The memory that the parts' names and types take.
  private long described;
  // Where the text field being read began, or -1 in a file.
  private long fieldStart = -1;

  MultipartParser(RequestBody body, ContentType type, Limits limits) {
    String boundary = type.parameters().getOrDefault("boundary", "");
    if (boundary.isEmpty() || boundary.length() > MAX_BOUNDARY_LENGTH) {
      throw new BadRequest("The Content-Type of the multipart form has no usable boundary.");
    }
    this.body = body;
    this.buffer = new byte[body.declaredLength() > Spool.MEMORY_LIMIT ? 64 * 1024 : 8 * 1024];
    this.limits = limits;
    this.charset = type.charset();
    this.delimiter = ("--" + boundary).getBytes(ISO_8859_1);
    this.in = body.open(limits, true);
  }

  FormData parse() throws IOException {
    for (byte mark : "\uFEFF".getBytes(UTF_8)) {
      takeIf(mark & 0xff);
    }
    readPastDelimiter();
    while (!finished) {
      limits.check(Limit.MAX_FORM_PARTS, fields.size() + files.size() + 1);
      readPart(readHeaders());
    }
    body.need(described + textSize * FormData.COST_OF_TEXT);
    Charset usual = usualCharset();
    var texts = new ArrayList<Map.Entry<String, String>>();
    for (Field field : fields) {
      texts.add(
          Map.entry(field.name, text(field, Objects.requireNonNullElse(field.charset, usual))));
    }
    return FormData.of(texts, files);
  }

  /** A browser fills in a hidden field named _charset_, wherever it stands (section 4.6). */
  private Charset usualCharset() {
    for (Field field : fields) {
      if (field.name.equals("_charset_") && field.end > field.start) {
        return new ContentType("", Map.of("charset", text(field, ISO_8859_1))).charset();
      }
    }
    return charset;
  }

  private static @Nullable Charset charsetOf(String contentType) {
    var type = ContentType.parse(contentType);
    return type.parameters().containsKey("charset") ? type.charset() : null;
  }

  private String text(Field field, Charset declared) {
    return FormData.decode(
        body.copyOf(field.start, field.end), declared, "The form field " + Text.quote(field.name));
  }

  private void readPart(Map<String, String> headers) throws IOException {
    String disposition = headers.getOrDefault("content-disposition", "");
    String name = parameter(disposition, "name");
    if (name == null) {
      throw new BadRequest("A form part has no name in its Content-Disposition.");
    }
    String filename = parameter(disposition, "filename");
    String type = headers.getOrDefault("content-type", "");
    int characters = name.length() + type.length() + (filename == null ? 0 : filename.length());
    described += FormData.COST_OF_FIELD + 2L * characters;
    body.need(described);
    long start = position();
    fieldStart = filename == null ? start : -1;
    long end = readPastDelimiter();
    fieldStart = -1;
    if (filename == null) {
      textSize += end - start;
      limits.check(Limit.MAX_FORM_MEMORY_SIZE, textSize);
      fields.add(new Field(name, charsetOf(type), start, end));
    } else {
      files.add(Map.entry(name, new FileStorage(filename, type, body, start, end)));
    }
  }

  /** Browsers send a quote in a name as %22, and leave a percent sign as it is. */
  private static @Nullable String parameter(String disposition, String key) {
    String value = HeaderSyntax.parameters(disposition).get(key);
    return value != null && value.equals(HeaderSyntax.pairs(disposition, ';').get(key))
        ? value.replace("%22", "\"")
        : value;
  }

  private Map<String, String> readHeaders() throws IOException {
    long start = position();
    var block = new ByteArrayOutputStream();
    int lineLength = 0;
    for (int b = take(); b != '\n' || lineLength > 0; b = take()) {
      limits.check(Limit.MAX_PART_HEADER_SIZE, position() - start);
      block.write(b);
      lineLength = b == '\n' ? 0 : lineLength + (b == '\r' ? 0 : 1);
    }
    String text = FormData.decode(block.toByteArray(), charset, "A form part's header");
    var headers = new HashMap<String, String>();
    for (String line : Text.split(text.replaceAll("\r?\n[ \t]", " "), '\n')) {
      int colon = line.indexOf(':');
      if (colon > 0) {
        headers.putIfAbsent(
            Text.lower(line.substring(0, colon).trim()), line.substring(colon + 1).trim());
      }
    }
    return headers;
  }

  /** Returns where the content before the delimiter ends. */
  private long readPastDelimiter() throws IOException {
    long end = position();
    while (!takeDelimiter()) {
      int beforeLineFeed = skipToLineFeed();
      end = position() - (linesEndInCrLf && beforeLineFeed == '\r' ? 1 : 0);
      take();
    }
    return end;
  }

  /** A boundary holds no line feed, so a failed attempt never has to give bytes back. */
  private boolean takeDelimiter() throws IOException {
    for (byte expected : delimiter) {
      if (!takeIf(expected & 0xff)) {
        return false;
      }
    }
    if (takeIf('-')) {
      finished = takeIf('-');
      return finished;
    }
    while (peek() == ' ' || peek() == '\t') {
      take();
    }
    boolean carriageReturn = takeIf('\r');
    if (!takeIf('\n')) {
      return false;
    }
    linesEndInCrLf = carriageReturn;
    return true;
  }

  private int skipToLineFeed() throws IOException {
    while (peek() != '\n') {
      at = nextLineFeed(buffer, at, filled);
      previous = buffer[at - 1];
    }
    return previous;
  }

  /**
   * Looks at eight bytes at a time. Subtracting one from each borrows only where a byte is zero.
   */
  private static int nextLineFeed(byte[] bytes, int from, int to) {
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      long differences = (long) WORDS.get(bytes, at) ^ (ONES * '\n');
      if (((differences - ONES) & ~differences & (ONES << 7)) != 0) {
        break;
      }
    }
    while (at < to && bytes[at] != '\n') {
      at++;
    }
    return at;
  }

  private boolean takeIf(int expected) throws IOException {
    if (peek() != expected) {
      return false;
    }
    take();
    return true;
  }

  private int take() throws IOException {
    previous = peek();
    at++;
    return previous;
  }

  private int peek() throws IOException {
    while (at == filled) {
      if (fieldStart >= 0) {
        // The last bytes read may yet turn out to be the delimiter.
        limits.check(
            Limit.MAX_FORM_MEMORY_SIZE,
            textSize + position() - fieldStart - 2L * MAX_BOUNDARY_LENGTH);
      }
      bufferStart += filled;
      at = 0;
      filled = in.read(buffer);
      if (filled < 0) {
        throw new BadRequest("The multipart form ends before its closing boundary.");
      }
    }
    return buffer[at] & 0xff;
  }

  private long position() {
    return bufferStart + at;
  }
}
