package dev.dewar.toolkit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import java.net.IDN;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Percent-encoding (RFC 3986). */
public final class Percent {
  private static final char[] HEX = "0123456789ABCDEF".toCharArray();

  /** Keeps what one path segment may hold. */
  public static final Percent SEGMENT = keeping("!$&'()*+,:;=@");

  /** Keeps slashes too. */
  public static final Percent PATH = keeping("!$&'()*+,:;=@/");

  /** For an anchor, or a part of a URL that may already hold escapes. */
  public static final Percent URL = keeping("%!#$&'()*+,/:;=?@");

  private static final Percent HOST = keeping("%!$&'()*+,:;=@");
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:");
  private static final Percent FIELD = keeping("!$'()*,/:;?@ ");

  private final boolean[] kept = new boolean[128];

  private Percent(String punctuation) {
    for (char c = 0; c < kept.length; c++) {
      kept[c] = Character.isLetterOrDigit(c) || punctuation.indexOf(c) >= 0;
    }
  }

  /** An encoder that leaves unreserved characters and this punctuation as they are. */
  public static Percent keeping(String punctuation) {
    return new Percent("-._~" + punctuation);
  }

  public String encode(String text) {
    int clean = 0;
    while (clean < text.length() && text.charAt(clean) < kept.length && kept[text.charAt(clean)]) {
      clean++;
    }
    if (clean == text.length()) {
      return text;
    }
    var out = new StringBuilder(text.length() + 16);
    for (byte b : text.getBytes(UTF_8)) {
      if (b >= 0 && kept[b]) {
        out.append((char) b);
      } else {
        escape(b, out);
      }
    }
    return out.toString();
  }

  /** One {@code name=value} pair of a query or a form. */
  public static String field(String name, String value) {
    return (FIELD.encode(name) + "=" + FIELD.encode(value)).replace(' ', '+');
  }

  /** Decodes a path segment; null if its bytes are not UTF-8. */
  public static @Nullable String decode(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    byte[] bytes = text.getBytes(UTF_8);
    return Text.decode(unescape(bytes, 0, bytes.length, false), UTF_8);
  }

  /** The bytes that a range stands for. A percent sign that starts no escape stands for itself. */
  public static byte[] unescape(byte[] in, int from, int to, boolean plusIsSpace) {
    var out = new byte[to - from];
    int length = 0;
    int at = from;
    while (at < to) {
      byte b = in[at++];
      if (b == '%'
          && at + 1 < to
          && HexFormat.isHexDigit(in[at])
          && HexFormat.isHexDigit(in[at + 1])) {
        b = (byte) (HexFormat.fromHexDigit(in[at]) << 4 | HexFormat.fromHexDigit(in[at + 1]));
        at += 2;
      } else if (b == '+' && plusIsSpace) {
        b = ' ';
      }
      out[length++] = b;
    }
    return length == out.length ? out : Arrays.copyOf(out, length);
  }

  /** Reads UTF-8, and shows each byte that is not UTF-8 as its escape, so that none is lost. */
  public static String decodeKeepingBadBytes(byte[] bytes) {
    String clean = Text.decode(bytes, UTF_8);
    if (clean != null) {
      return clean;
    }
    var out = new StringBuilder();
    var in = ByteBuffer.wrap(bytes);
    var chars = CharBuffer.allocate(bytes.length);
    var decoder = UTF_8.newDecoder();
    while (in.hasRemaining()) {
      var result = decoder.decode(in, chars.clear(), true);
      out.append(chars.flip());
      for (int i = 0; result.isError() && i < result.length(); i++) {
        escape(in.get(), out);
      }
    }
    return out.toString();
  }

  /** Makes any URL or reference fit for a header: ASCII only, with no spaces or line breaks. */
  public static String uri(String reference) {
    int scheme = schemeLength(reference);
    if (!reference.startsWith("//", scheme)) {
      return URL.encode(reference);
    }
    int start = scheme + 2;
    int end = start;
    while (end < reference.length() && "/?#".indexOf(reference.charAt(end)) < 0) {
      end++;
    }
    int host = Math.max(start, reference.lastIndexOf('@', end - 1) + 1);
    return URL.encode(reference.substring(0, host))
        + asciiHost(reference.substring(host, end))
        + URL.encode(reference.substring(end));
  }

  /** A host and optional port in ASCII, with international names in Punycode. */
  public static String asciiHost(String host) {
    if (host.startsWith("[")) {
      return URL.encode(host).replace("%5B", "[").replace("%5D", "]");
    }
    if (Text.isAscii(host)) {
      return HOST.encode(host);
    }
    int colon = host.indexOf(':');
    String name = colon < 0 ? host : host.substring(0, colon);
    try {
      return HOST.encode(IDN.toASCII(name) + host.substring(name.length()));
    } catch (IllegalArgumentException notADomain) {
      return HOST.encode(host);
    }
  }

  /** With its colon; 0 if the reference has no scheme. */
  public static int schemeLength(String reference) {
    Matcher scheme = SCHEME.matcher(reference);
    return scheme.lookingAt() ? scheme.end() : 0;
  }

  private static void escape(byte b, StringBuilder out) {
    out.append('%').append(HEX[(b >> 4) & 15]).append(HEX[b & 15]);
  }
}
