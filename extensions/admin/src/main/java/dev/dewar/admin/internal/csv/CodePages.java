package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.excerpt;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code pages that a file could be in. One is ruled out only by bytes that it does not have, or
 * by headings that another reads better. How natural its text looks decides only the order.
 */
final class CodePages {
  private static final List<Charset> COMMONEST_FIRST =
      Stream.of(
              "windows-1252",
              "windows-1250",
              "windows-1251",
              "x-MacRoman",
              "IBM850",
              "windows-31j",
              "GBK",
              "x-windows-950",
              "x-windows-949",
              "windows-1253",
              "windows-1254",
              "windows-1255",
              "windows-1256",
              "windows-1257",
              "x-windows-874",
              "ISO-8859-15",
              "ISO-8859-2",
              "IBM852",
              "IBM866")
          .filter(Charset::isSupported)
          .map(Charset::forName)
          .toList();

  /** No second byte of a character is below 0x40, so a word can be decoded by itself. */
  private static final Pattern WORD = Pattern.compile("[\\x40-\\xFF]++");

  private static final Pattern CONTROL = Pattern.compile("[\\x80-\\x9F]");

  /** What words seldom have: symbols, a capital inside, two alphabets, three accents in a row. */
  private static final Pattern ODDITY =
      Pattern.compile(
          "[^\\p{ASCII}\\p{L}\\p{M}€£°–’“”„«»]|[ｦ-ﾟ]|\\p{Ll}(?=\\p{Lu})"
              + "|[A-Za-z](?=[\\p{L}&&\\P{IsLatin}])|[\\p{L}&&\\P{IsLatin}](?=[A-Za-z])"
              + "|\\p{L}(?=[€£°“„«»]\\p{L})|[À-ž](?=[À-ž]{2})");

  private static final int SAMPLE_SIZE = 16 * 1024;

  /** The file with a character for each byte. */
  private final String bytes;

  /** Each word that is not ASCII, and where it first stands. */
  private final Map<String, Integer> words = new LinkedHashMap<>();

  /** Words that are enough to tell the groups apart. */
  private final List<String> examples = new ArrayList<>();

  /** The code pages of a group read the whole file alike. */
  private List<List<Charset>> groups;

  private final List<Charset> candidates;

  CodePages(byte[] file, Predicate<String> knownHeading) {
    bytes = new String(file, ISO_8859_1);
    for (Matcher word = WORD.matcher(bytes); word.find(); ) {
      if (word.group().chars().anyMatch(c -> c >= 0x80)) {
        words.putIfAbsent(word.group(), word.start());
      }
    }
    candidates = bestForHeadings(possible(), knownHeading);
    groups = List.of(candidates);
    for (String word : words.keySet()) {
      if (groups.size() >= candidates.size()) {
        break;
      }
      splitGroupsBy(word);
    }
  }

  /** Returns null if the bytes are not of this charset. */
  static @Nullable String decode(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  @Nullable Charset likeliest() {
    return candidates.isEmpty() ? null : candidates.get(0);
  }

  @Nullable Question question() {
    if (groups.size() < 2) {
      return null;
    }
    var options = new LinkedHashMap<String, String>();
    groups.stream()
        .map(group -> group.get(0))
        .sorted(Comparator.comparingInt(candidates::indexOf))
        .forEach(charset -> options.put(charset.name(), label(charset)));
    String first = examples.get(0);
    int line = Records.lineAt(bytes, words.getOrDefault(first, 0));
    return Ambiguity.question("charset", line, read(first, candidates.get(0)), options);
  }

  /** Returns those that have all of the file's bytes, the most natural first. */
  private List<Charset> possible() {
    byte[] allWords = String.join(" ", words.keySet()).getBytes(ISO_8859_1);
    var oddities = new LinkedHashMap<Charset, Long>();
    for (Charset charset : COMMONEST_FIRST) {
      String text = decode(allWords, charset);
      if (text != null && !CONTROL.matcher(text).find()) {
        oddities.put(charset, ODDITY.matcher(start(text)).results().count());
      }
    }
    return oddities.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<Charset> bestForHeadings(List<Charset> possible, Predicate<String> knownHeading) {
    var best = new ArrayList<Charset>();
    int most = 0;
    for (Charset charset : possible) {
      int known = Header.find(read(start(bytes), charset), knownHeading).known();
      if (known > most) {
        most = known;
        best.clear();
      }
      if (known == most) {
        best.add(charset);
      }
    }
    return best;
  }

  private void splitGroupsBy(String word) {
    var split = new ArrayList<List<Charset>>();
    for (List<Charset> group : groups) {
      if (group.size() == 1) {
        split.add(group);
        continue;
      }
      var byReading = new LinkedHashMap<String, List<Charset>>();
      for (Charset charset : group) {
        byReading.computeIfAbsent(read(word, charset), reading -> new ArrayList<>()).add(charset);
      }
      split.addAll(byReading.values());
    }
    if (split.size() > groups.size()) {
      examples.add(word);
      groups = split;
    }
  }

  private String label(Charset charset) {
    return examples.stream()
        .map(word -> excerpt(read(word, charset)))
        .collect(Collectors.joining(", ", "", " (" + charset.name() + ")"));
  }

  private static String start(String text) {
    return text.substring(0, Math.min(text.length(), SAMPLE_SIZE));
  }

  private static String read(String bytes, Charset charset) {
    return new String(bytes.getBytes(ISO_8859_1), charset);
  }
}
