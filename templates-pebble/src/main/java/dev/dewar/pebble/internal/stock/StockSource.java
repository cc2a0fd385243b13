package dev.dewar.pebble.internal.stock;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Adds two things to a template in Pebble's own syntax before Pebble reads it, and keeps its lines.
 * Each print is escaped, since Pebble's own escaping never enters embed or cache and knows nothing
 * of file names. Each macro gets the globals of the render, which Pebble would hide from it.
 */
final class StockSource {
  static final String ESCAPE = "dewar_escape";
  static final String GLOBAL = "dewar_global";

  private static final Pattern OPENING = Pattern.compile("\\{([{%#])-?");
  private static final Pattern VERBATIM_END = Pattern.compile("\\{%-?\\s*endverbatim\\s*-?%}");
  private static final Pattern TAG = Pattern.compile("(?s)\\s*(\\w*)\\s*(.*?)\\s*");

  /** These give what has been escaped already. */
  private static final Pattern BLOCK =
      Pattern.compile("\\s*(parent\\s*\\(|block\\s*\\(\\s*('[^']*'|\"[^\"]*\"|\\w+))\\s*\\)\\s*");

  private final String source;
  private final Set<String> globals;
  private final StringBuilder out = new StringBuilder();

  /** The empty strategy escapes nothing. */
  private final Deque<String> strategies = new ArrayDeque<>();

  private StockSource(String source, Set<String> globals) {
    this.source = source;
    this.globals = globals;
  }

  static String prepare(String source, boolean escapes, Set<String> globals) {
    var rewrite = new StockSource(source.replace("\r\n", "\n"), globals);
    rewrite.strategies.push(escapes ? "html" : "");
    return rewrite.run();
  }

  private String run() {
    Matcher opening = OPENING.matcher(source);
    int at = 0;
    while (opening.find(at)) {
      out.append(source, at, opening.end());
      at = opening.end();
      String kind = opening.group(1);
      int end =
          kind.equals("#")
              ? source.indexOf("#}", at)
              : endOfCode(at, kind.equals("{") ? "}}" : "%}");
      if (end < 0) {
        // Pebble says what is not closed.
        break;
      }
      int codeEnd = end > at && source.charAt(end - 1) == '-' ? end - 1 : end;
      String code = source.substring(at, codeEnd);
      out.append(
          switch (kind) {
            case "{" -> print(code);
            case "%" -> tag(code);
            default -> code;
          });
      Matcher verbatim = VERBATIM_END.matcher(source);
      at =
          kind.equals("%") && code.strip().equals("verbatim") && verbatim.find(end)
              ? verbatim.end()
              : end + 2;
      out.append(source, codeEnd, at);
    }
    return out.append(source, at, source.length()).toString();
  }

  /** Returns where the closing stands outside all strings and braces; -1 if it does not. */
  private int endOfCode(int from, String closing) {
    // What is open: a quote, or the brace of a map or of an interpolation.
    var open = new ArrayDeque<Character>();
    for (int at = from; at < source.length(); at++) {
      char c = source.charAt(at);
      char inner = open.isEmpty() ? ' ' : open.element();
      boolean inString = inner == '"' || inner == '\'';
      if (open.isEmpty() && source.startsWith(closing, at)) {
        return at;
      } else if (inString && c == '\\') {
        at++;
      } else if (c == (inner == '{' ? '}' : inner) && !open.isEmpty()) {
        open.pop();
      } else if (inString
          ? inner == '"' && source.startsWith("#{", at - 1)
          : "\"'{".indexOf(c) >= 0) {
        open.push(c);
      }
    }
    return -1;
  }

  /** It calls a function, since Pebble makes plain text of what is safe before a filter sees it. */
  private String print(String code) {
    return BLOCK.matcher(code).matches()
        ? code
        : " " + ESCAPE + "((" + code + "), '" + strategies.element() + "') ";
  }

  private String tag(String code) {
    Matcher parts = TAG.matcher(code);
    switch (parts.matches() ? parts.group(1) : "") {
      case "filter" -> {
        return code + "|" + ESCAPE + "('" + strategies.element() + "') ";
      }
      case "macro" -> {
        return code
            + globals.stream()
                .filter(name -> isFree(name, code))
                .map(name -> "%}{% set " + name + " = " + GLOBAL + "('" + name + "') ")
                .collect(joining());
      }
      case "autoescape" -> strategies.push(strategyOf(parts.group(2)));
      case "endautoescape" -> {
        if (strategies.size() > 1) {
          strategies.pop();
        }
      }
      default -> {}
    }
    return code;
  }

  /** Says whether a global has a name that the macro does not use for a parameter. */
  private static boolean isFree(String name, String macroTag) {
    return name.matches("\\w+")
        && !Pattern.compile("[(,]\\s*" + name + "\\s*[=,)]").matcher(macroTag).find();
  }

  private static String strategyOf(String mode) {
    if (mode.matches("['\"]\\w*['\"]")) {
      return mode.substring(1, mode.length() - 1);
    }
    return mode.equals("false") ? "" : "html";
  }
}
