package dev.dewar.pebble;

import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits a template into text, tags and the words inside tags, with Jinja's rules for white space.
 */
final class JinjaLexer {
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
          "(?<NAME>[\\p{L}_][\\p{L}\\p{N}_]*+)|(?<NUMBER>0[xX]\\p{XDigit}++|\\d[\\d_]*+(?:\\.\\d++)?(?:[eE][-+]?\\d++)?L?)|(?<SYMBOL>//|\\*\\*|[=!<>]=|\\.\\.|[-+*/%~|.,:=<>?()\\[\\]{}])");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(u\\p{XDigit}{4}|x\\p{XDigit}{2}|U000\\p{XDigit}{5}|[nrt\\\\'\"\n])");

  private final String name;
  private final String source;
  private final List<Word> words = new ArrayList<>();
  private int at;
  private int line = 1;

  JinjaLexer(String name, String source) {
    this.name = name;
    this.source = source.endsWith("\n") ? source.substring(0, source.length() - 1) : source;
  }

  List<Word> tokens() {
    Matcher opening = OPENING.matcher(source);
    while (opening.find(at)) {
      text(opening.start(), opening.group(2));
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
    text(source.length(), "");
    words.add(new Word(Kind.EOF, "", line));
    return words;
  }

  private void text(int end, String nextControl) {
    String text = source.substring(at, end);
    text = nextControl.equals("-") ? text.stripTrailing() : text;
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
    close(end + 2, end > at && source.charAt(end - 1) == '-');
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
    close(end.end(), end.group(2).equals("-"));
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
        close(at + (control ? 3 : 2), source.charAt(at) == '-');
        return;
      }
      Word word = word();
      braces +=
          word.kind != Kind.SYMBOL ? 0 : word.text.equals("{") ? 1 : word.text.equals("}") ? -1 : 0;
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
          "Unexpected "
              + Text.quote(c)
              + "."
              + (c == '&'
                  ? " Write 'and'."
                  : c == '!'
                      ? " Write 'not'."
                      : "\u2018\u2019\u201C\u201D".indexOf(c) >= 0 ? " Use straight quotes." : ""));
    }
    at = word.end();
    return new Word(
        isIndex || word.group("NUMBER") != null
            ? Kind.NUMBER
            : word.group("NAME") != null ? Kind.NAME : Kind.SYMBOL,
        word.group(),
        line);
  }

  private Word string(char quote) {
    int end = at + 1;
    while (end < source.length() && source.charAt(end) != quote) {
      end += source.charAt(end) == '\\' ? 2 : 1;
    }
    if (end >= source.length()) {
      throw error(line, "The string is never closed.");
    }
    var word =
        new Word(
            Kind.STRING,
            ESCAPE
                .matcher(source.substring(at + 1, end))
                .replaceAll(escape -> Matcher.quoteReplacement(unescape(escape.group(1)))),
            line);
    moveTo(end + 1);
    return word;
  }

  private static String unescape(String code) {
    return switch (code) {
      case "n" -> "\n";
      case "r" -> "\r";
      case "t" -> "\t";
      case "\n" -> "";
      default ->
          code.length() == 1 ? code : Character.toString(Integer.parseInt(code.substring(1), 16));
    };
  }

  private void close(int end, boolean trims) {
    moveTo(end);
    if (trims) {
      skipSpace();
    }
  }

  private void skipSpace() {
    while (at < source.length()
        && (Character.isWhitespace(source.charAt(at))
            || Character.isSpaceChar(source.charAt(at)))) {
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
