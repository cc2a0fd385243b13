package dev.dewar.pebble.internal.filters;

import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.security.Markup;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code urlize} filter, which makes links of the addresses in a text. */
final class Urlize {
  private static final int MAX_HOST = 300;
  private static final Pattern WORD = Pattern.compile("(?U)\\S+");
  private static final Pattern PORT_AND_PATH = Pattern.compile("(?::\\d{1,5})?(?:[/?#].*)?");
  private static final Pattern HOST =
      Pattern.compile("(?iU)(?:https?://)?(?:\\[[\\da-f:]*+]|[\\w%.-]*+)");
  private static final Pattern GOOD_HOST =
      Pattern.compile(
          "(?iU)(?:https?://|www\\.)(?:[\\w%-]++\\.)*(?:[a-z]{2,63}|xn--[\\w%]{2,59})"
              + "|(?:[\\w%-]{2,63}\\.)+(?:com|net|int|edu|gov|org|info|mil)"
              + "|https?://(?:\\d{1,3}(?:\\.\\d{1,3}){3}|\\[[\\da-f]*:[\\da-f]*:[\\da-f:]*])");
  private static final Pattern MAIL = Pattern.compile("(?U)[^:]+@\\w[\\w.-]*\\.\\w+");
  private static final List<List<String>> BRACKETS =
      List.of(List.of("(", ")"), List.of("<", ">"), List.of("&lt;", "&gt;"));

  private final String attributes;
  private final int limit;
  private final List<String> schemes;

  private Urlize(Arguments arguments) {
    var relations =
        new TreeSet<>(Text.split("noopener " + Values.text(arguments.get(3, "rel")), ' '));
    relations.remove("");
    if (Values.isTrue(arguments.get(1, "nofollow"))) {
      relations.add("nofollow");
    }
    Object target = arguments.get(2, "target");
    attributes =
        Markup.format(" rel=\"%s\"", String.join(" ", relations))
            + (Values.isTrue(target) ? Markup.format(" target=\"%s\"", target).toString() : "");
    limit = Values.integer(arguments.get(0, "trim_url_limit"), Integer.MAX_VALUE);
    schemes = Values.list(arguments.get(4, "extra_schemes")).stream().map(Values::text).toList();
    for (String scheme : schemes) {
      if (!scheme.matches("[\\w.+-]{2,}:/{0,2}")) {
        throw new IllegalArgumentException(
            Text.quote(scheme) + " is not a scheme such as 'tel:' or 'ftp://'.");
      }
    }
  }

  static Markup apply(@Nullable Object value, Arguments arguments) {
    var urlize = new Urlize(arguments);
    return Markup.of(
        WORD.matcher(Escaping.html(value))
            .replaceAll(word -> Matcher.quoteReplacement(urlize.word(word.group()))));
  }

  /** Brackets and punctuation around an address stay outside its link. */
  private String word(String word) {
    int start = 0;
    for (int step = 1; step > 0; start += step) {
      step = lengthAt(word, start, false);
    }
    int end = word.length();
    for (int step = 1; step > 0 && end > start; end -= step) {
      step = lengthAt(word, end, true);
    }
    for (List<String> pair : BRACKETS) {
      String address = word.substring(start, end);
      int opened = count(address, pair.get(0));
      for (int left = opened > count(address, pair.get(1)) ? opened : 0;
          left > 0 && word.indexOf(pair.get(1), end) >= 0;
          left--) {
        end = word.indexOf(pair.get(1), end) + pair.get(1).length();
      }
    }
    return word.substring(0, start) + link(word.substring(start, end)) + word.substring(end);
  }

  /** Returns the length of the punctuation that starts at a place, or that ends there. */
  private static int lengthAt(String word, int at, boolean ends) {
    return (ends ? Stream.of(")", ">", "&gt;", ".", ",") : Stream.of("(", "<", "&lt;"))
        .filter(mark -> word.startsWith(mark, ends ? at - mark.length() : at))
        .mapToInt(String::length)
        .findFirst()
        .orElse(0);
  }

  private static int count(String text, String mark) {
    return (text.length() - text.replace(mark, "").length()) / mark.length();
  }

  private String link(String address) {
    // Markup may hold a quote, which would end the attribute.
    if (address.contains("\"")) {
      return address;
    }
    if (isWeb(address)) {
      String shown =
          Values.length(address) > limit
              ? address.substring(0, address.offsetByCodePoints(0, Math.max(0, limit))) + "..."
              : address;
      return "<a href=\""
          + (address.matches("(?i)https?://.*") ? "" : "https://")
          + address
          + '"'
          + attributes
          + '>'
          + shown
          + "</a>";
    }
    String mail = address.replaceFirst("^mailto:", "");
    if (mail.length() <= MAX_HOST
        && !address.startsWith("www.")
        && !mail.startsWith("@")
        && MAIL.matcher(mail).matches()) {
      return "<a href=\"mailto:" + mail + "\">" + mail + "</a>";
    }
    boolean known =
        schemes.stream().anyMatch(scheme -> address.startsWith(scheme) && !address.equals(scheme));
    return known ? "<a href=\"" + address + '"' + attributes + '>' + address + "</a>" : address;
  }

  private static boolean isWeb(String address) {
    Matcher host = HOST.matcher(address);
    return host.lookingAt()
        && host.end() <= MAX_HOST
        && GOOD_HOST.matcher(host.group()).matches()
        && PORT_AND_PATH.matcher(address.substring(host.end())).matches();
  }
}
