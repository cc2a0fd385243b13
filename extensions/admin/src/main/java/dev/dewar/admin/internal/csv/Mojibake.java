package dev.dewar.admin.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;

/** Recognises text that an earlier program read in the wrong charset, such as "MÃ¼ller". */
final class Mojibake {
  /** What Excel takes UTF-8 for, on Windows and on a Mac: the characters of bytes 128 to 255. */
  private static final List<String> UPPER_HALVES =
      Stream.of("windows-1252", "x-MacRoman")
          .filter(Charset::isSupported)
          .map(Mojibake::upperHalf)
          .toList();

  private Mojibake() {}

  static boolean isIn(String text) {
    if (text.chars().allMatch(c -> c < 0x80)) {
      return false;
    }
    return text.indexOf('\uFFFD') >= 0
        || UPPER_HALVES.stream().anyMatch(half -> wasUtf8(text, half));
  }

  private static boolean wasUtf8(String text, String upperHalf) {
    var bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      char c = text.charAt(i);
      int index = c < 0x80 ? -1 : upperHalf.indexOf(c);
      if (index < 0 && c >= 0xA0) {
        return false;
      }
      bytes[i] = (byte) (index < 0 ? c : 0x80 + index);
    }
    String original = new String(bytes, UTF_8);
    if (original.indexOf('\uFFFD') >= 0) {
      return false;
    }
    // Sound text can be UTF-8 by chance, as "Fuß“" is, but then gives one rare character.
    return original.chars().anyMatch(Mojibake::isCommon)
        || original.chars().filter(c -> c >= 0x80).count() >= 3;
  }

  private static boolean isCommon(int c) {
    boolean latin = c >= 0xA0 && c <= 0x17F;
    boolean punctuation = c >= 0x2000 && c <= 0x2122;
    return latin || punctuation || Character.isSurrogate((char) c);
  }

  private static String upperHalf(String charset) {
    var bytes = new byte[0x80];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (0x80 + i);
    }
    return new String(bytes, Charset.forName(charset));
  }
}
