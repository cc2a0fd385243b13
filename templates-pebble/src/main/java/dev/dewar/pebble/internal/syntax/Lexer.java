package dev.dewar.pebble.internal.syntax;

import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits a template into text, tags and the words inside tags, with Jinja's rules for white space.
 */
final class Lexer {
  enum Kind {
    TEXT,
    PRINT,
    TAG,
    END,
    NAME,
    STRING,
    NUMBER,
    SYMBOL,
    EOF
  }

  record Word(Kind kind, String text, int line) {}

  private static final Pattern OPENING = Pattern.compile("\\{([{%#])([-+]?)");
  private static final Pattern RAW = Pattern.compile("\\s*(raw|verbatim)\\s*([-+]?)%}");
  private static final Pattern WORD =
      Pattern.compile(
          "(?<NAME>[\\p{L}\\p{Nl}_\u2118\u212E][\\p{L}\\p{N}\\p{Mn}\\p{Mc}\\p{Pc}\u00B7\u2118\u212E]*+)"
              + "|(?<NUMBER>0[xX]_?\\p{XDigit}[\\p{XDigit}_]*+|0[oO]_?[0-7][0-7_]*+|0[bB]_?[01][01_]*+"
              + "|\\d[\\d_]*+(?:\\.\\d[\\d_]*+)?(?:[eE][-+]?\\d[\\d_]*+)?L?)"
              + "|(?<SYMBOL>//|\\*\\*|[=!<>]=|\\.\\.|[-+*/%~|.,:=<>?()\\[\\]{}])");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final Whitespace whitespace;
  private final String name;
  private final String source;
  private final List<Word> words = new ArrayList<>();
  private int at;
  private int line = 1;

  public Lexer(String name, String source, Whitespace whitespace) {
    this.name = name;
    this.whitespace = whitespace;
    String lines = source.replace("\r\n", "\n").replace('\r', '\n');
    boolean trims = lines.endsWith("\n") && !whitespace.keepTrailingNewline();
    this.source = trims ? lines.substring(0, lines.length() - 1) : lines;
  }

  List<Word> tokens() {
    Matcher opening = OPENING.matcher(source);
    while (opening.find(at)) {
      // Only a tag or a comment can take the indent before it.
      text(
          opening.start(),
          opening.group(1).equals("{") && opening.group(2).isEmpty() ? "+" : opening.group(2));
      moveTo(opening.end());
      Matcher raw = RAW.matcher(source).region(at, source.length());
      if (opening.group(1).equals("#")) {
        comment();
      } else if (opening.group(1).equals("{")) {
        inside(Kind.PRINT, "}}");
      } else if (raw.lookingAt()) {
        raw(raw);
      } else {
        inside(Kind.TAG, "%}");
      }
    }
    text(source.length(), "+");
    words.add(new Word(Kind.EOF, "", line));
    return words;
  }

  private void text(int end, String nextControl) {
    String text = source.substring(at, end);
    if (nextControl.equals("-")) {
      text = withoutTrailingSpace(text);
    } else if (nextControl.isEmpty() && whitespace.lstripBlocks()) {
      int lineStart = source.lastIndexOf('\n', end - 1) + 1;
      if (lineStart >= at && source.substring(lineStart, end).isBlank()) {
        text = source.substring(at, lineStart);
      }
    }
    if (!text.isEmpty()) {
      words.add(new Word(Kind.TEXT, text, line));
    }
    moveTo(end);
  }

  private void comment() {
    int end = source.indexOf("#}", at);
    if (end < 0) {
      throw error(line, "The comment is never closed with #}.");
    }
    closeBlock(end + 2, end > at ? source.substring(end - 1, end) : "");
  }

  private void raw(Matcher start) {
    Matcher end =
        Pattern.compile("\\{%([-+]?)\\s*end" + start.group(1) + "\\s*([-+]?)%}").matcher(source);
    if (!end.find(start.end())) {
      throw error(
          line,
          "{% " + start.group(1) + " %} is never closed with {% end" + start.group(1) + " %}.");
    }
    close(start.end(), start.group(2).equals("-"));
    text(end.start(), end.group(1));
    closeBlock(end.end(), end.group(2));
  }

  private void inside(Kind kind, String closing) {
    int first = line;
    words.add(new Word(kind, "", line));
    // Inside a map literal, }} is two braces.
    int braces = 0;
    for (skipSpace(); at < source.length(); skipSpace()) {
      boolean control = source.startsWith("-" + closing, at) || source.startsWith("+%}", at);
      if (braces <= 0 && (control || source.startsWith(closing, at))) {
        words.add(new Word(Kind.END, closing, line));
        if (kind == Kind.TAG) {
          closeBlock(at + (control ? 3 : 2), source.substring(at, at + 1));
        } else {
          close(at + (control ? 3 : 2), source.charAt(at) == '-');
        }
        return;
      }
      Word word = word();
      if (word.kind == Kind.SYMBOL && word.text.matches("[{}]")) {
        braces += word.text.equals("{") ? 1 : -1;
      }
      if (braces < 0) {
        break;
      }
      words.add(word);
    }
    throw error(first, "The tag is never closed with " + closing + ".");
  }

  private Word word() {
    char c = source.charAt(at);
    if (c == '"' || c == '\'') {
      return string(c);
    }
    Matcher index = DIGITS.matcher(source).region(at, source.length());
    // In rows.0.1 the digits are two indexes, not a fraction.
    boolean isIndex = words.get(words.size() - 1).text.equals(".") && index.lookingAt();
    Matcher word = isIndex ? index : WORD.matcher(source).region(at, source.length());
    if (!word.lookingAt()) {
      throw error(
          line,
          "Unexpected " + Text.quote(Character.toString(source.codePointAt(at))) + "." + advice(c));
    }
    at = word.end();
    if (isIndex || word.group("NUMBER") != null) {
      return new Word(Kind.NUMBER, word.group(), line);
    }
    return new Word(word.group("NAME") != null ? Kind.NAME : Kind.SYMBOL, word.group(), line);
  }

  private static String advice(char unexpected) {
    return switch (unexpected) {
      case '&' -> " Write 'and'.";
      case '!' -> " Write 'not'.";
      case '\u2018', '\u2019', '\u201C', '\u201D' -> " Use straight quotes.";
      default -> "";
    };
  }

  private Word string(char quote) {
    int end = at + 1;
    while (end < source.length() && source.charAt(end) != quote) {
      end += source.charAt(end) == '\\' ? 2 : 1;
    }
    if (end >= source.length()) {
      throw error(line, "The string is never closed.");
    }
    try {
      var word = new Word(Kind.STRING, StringEscapes.read(source.substring(at + 1, end)), line);
      moveTo(end + 1);
      return word;
    } catch (IllegalArgumentException e) {
      throw error(line, "The string names a character that Unicode does not have.");
    }
  }

  private void closeBlock(int end, String control) {
    close(end, control.equals("-"));
    if (whitespace.trimBlocks() && !control.equals("+") && source.startsWith("\n", at)) {
      moveTo(at + 1);
    }
  }

  private static String withoutTrailingSpace(String text) {
    int end = text.length();
    while (end > 0 && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(0, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private void close(int end, boolean trims) {
    moveTo(end);
    if (trims) {
      skipSpace();
    }
  }

  private void skipSpace() {
    while (at < source.length() && isSpace(source.charAt(at))) {
      moveTo(at + 1);
    }
  }

  private void moveTo(int position) {
    for (; at < position; at++) {
      line += source.charAt(at) == '\n' ? 1 : 0;
    }
  }

  private TemplateException error(int where, String problem) {
    return new TemplateException(problem, name, where, null);
  }
}
