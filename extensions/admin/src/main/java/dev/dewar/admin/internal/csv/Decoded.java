package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.gettext;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file as text.
 *
 * @param question what to ask, if the charset is provisional
 */
record Decoded(String text, Charset charset, @Nullable Question question) {
  /** The first bytes of .xlsx, .ods and .numbers, of .xls, and of PDF, RTF, XML and HTML. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "PK\\x03\\x04|\\xD0\\xCF\\x11\\xE0|%PDF-|\\{\\\\rtf"
              + "|(?i)\\s*+<(\\?xml|!doctype|html|table)");

  /** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
  private static final List<Charset> UNICODE =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private static final char CTRL_Z = 0x1A;
  private static final int SAMPLE_SIZE = 4096;

  static Decoded of(byte[] file, @Nullable String given, Predicate<String> knownHeading)
      throws UnreadableFile {
    for (Charset charset : UNICODE) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (Arrays.equals(file, 0, Math.min(mark.length, file.length), mark, 0, mark.length)) {
        return as(file, charset, null);
      }
    }
    String start = new String(file, 0, Math.min(file.length, SAMPLE_SIZE), ISO_8859_1);
    if (OTHER_FORMAT.matcher(start).lookingAt()) {
      throw notCsv();
    }
    Decoded decoded = withoutMark(file, given, knownHeading);
    int nul = decoded.text.indexOf(0);
    if (nul >= 0) {
      throw decoded.charset.equals(UTF_8) ? damaged(decoded.text, nul) : notCsv();
    }
    return decoded;
  }

  private static Decoded withoutMark(
      byte[] file, @Nullable String given, Predicate<String> knownHeading) throws UnreadableFile {
    Charset utf16 = utf16(file);
    if (utf16 != null) {
      return as(file, utf16, null);
    }
    Charset answer = named(given);
    if (answer != null) {
      return as(file, answer, null);
    }
    if (isMeantAsUtf8(file)) {
      return as(file, UTF_8, null);
    }
    var codePages = new CodePages(file, knownHeading);
    Charset likeliest = codePages.likeliest();
    if (likeliest == null) {
      throw notCsv();
    }
    return as(file, likeliest, codePages.question());
  }

  private static Decoded as(byte[] file, Charset charset, @Nullable Question question)
      throws UnreadableFile {
    int length = file.length;
    // DOS ends a file with this one byte, whatever the charset.
    if (length % 2 == 1 && file[length - 1] == CTRL_Z) {
      length--;
    }
    CharsetDecoder decoder = charset.newDecoder();
    var chars = CharBuffer.allocate((int) Math.ceil(length * (double) decoder.maxCharsPerByte()));
    CoderResult result = decoder.decode(ByteBuffer.wrap(file, 0, length), chars, true);
    String text = withoutMarks(chars.flip().toString());
    if (OTHER_FORMAT.matcher(text).lookingAt()) {
      throw notCsv();
    }
    if (result.isError()) {
      throw damaged(text, text.length());
    }
    return new Decoded(text, charset, question);
  }

  private static String withoutMarks(String text) {
    // The second is a byte order mark that was read as windows-1252 and saved again.
    int start = 0;
    while (text.startsWith("\uFEFF", start) || text.startsWith("ï»¿", start)) {
      start += text.charAt(start) == 'ï' ? 3 : 1;
    }
    int end = text.length();
    while (end > start && (text.charAt(end - 1) == CTRL_Z || text.charAt(end - 1) == 0)) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Delimiters and digits are ASCII in every language, and in UTF-16 come with a zero byte. */
  private static @Nullable Charset utf16(byte[] file) {
    int units = Math.min(file.length, SAMPLE_SIZE) / 2;
    int little = 0;
    int big = 0;
    for (int i = 0; i < units * 2; i += 2) {
      if (file[i] > 0 && file[i + 1] == 0) {
        little++;
      } else if (file[i] == 0 && file[i + 1] > 0) {
        big++;
      }
    }
    if (Math.max(little, big) <= Math.max(1, units / 64)) {
      return null;
    }
    return little > big ? UTF_16LE : UTF_16BE;
  }

  /** UTF-8 with a few bad bytes is damaged: no code page would read the rest of it. */
  private static boolean isMeantAsUtf8(byte[] file) {
    if (CodePages.decode(file, UTF_8) != null) {
      return true;
    }
    String text = new String(file, UTF_8);
    long bad = text.chars().filter(c -> c == '\uFFFD').count();
    long sound = text.chars().filter(c -> c >= 0x80).count() - bad;
    return sound > 2 * bad + 2;
  }

  private static @Nullable Charset named(@Nullable String name) {
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException noSuchCharset) {
      return null;
    }
  }

  private static UnreadableFile damaged(String text, int index) {
    return new UnreadableFile(
        gettext(
            "Line %(line)d has damaged characters. Save the file as CSV in UTF-8.",
            "line", Records.lineAt(text, index)));
  }

  private static UnreadableFile notCsv() {
    return new UnreadableFile(
        gettext("This is not a CSV file. Open it in a spreadsheet and save it as CSV."));
  }
}
