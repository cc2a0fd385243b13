package dev.dewar.toolkit.http;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a client accepts, from one of the Accept headers. Immutable. */
public final class Accept {
  enum Kind {
    MIMETYPE,
    LANGUAGE,
    TOKEN
  }

  private record Wish(String value, double quality, int specificity) {}

  private static final Pattern QUALITY = Pattern.compile("\\d++(\\.\\d++)?");

  private final Kind kind;
  private final List<Wish> wishes;

  private Accept(Kind kind, List<Wish> wishes) {
    this.kind = kind;
    this.wishes =
        wishes.stream()
            .sorted(
                Comparator.comparingInt(Wish::specificity)
                    .thenComparingDouble(Wish::quality)
                    .reversed())
            .toList();
  }

  static Accept parse(Kind kind, String header) {
    var wishes = new ArrayList<Wish>();
    for (String item : HeaderSyntax.items(header, ',')) {
      var parameters = new LinkedHashMap<>(HeaderSyntax.parameters(item));
      String quality = requireNonNullElse(parameters.remove("q"), "1");
      if (QUALITY.matcher(quality).matches() && Double.parseDouble(quality) <= 1) {
        String name = HeaderSyntax.withoutParameters(item);
        int specificity =
            name.startsWith("*") ? 0 : name.endsWith("/*") ? 1 : 2 + parameters.size();
        wishes.add(
            new Wish(
                new ContentType(name, parameters).toString(),
                Double.parseDouble(quality),
                specificity));
      }
    }
    return new Accept(kind, wishes);
  }

  /** Returns what the client named and did not refuse, the most wanted first. */
  public List<String> values() {
    return wishes.stream()
        .filter(wish -> wish.quality > 0)
        .sorted(Comparator.comparingDouble(Wish::quality).reversed())
        .map(Wish::value)
        .toList();
  }

  /** Returns what the client wants most; null if it named nothing. */
  public @Nullable String best() {
    return values().stream().findFirst().orElse(null);
  }

  /** Says how much the client wants a value, from 0 (not at all) to 1. */
  public double quality(String offer) {
    Wish wish = wishFor(offer);
    return wish == null ? 0 : wish.quality;
  }

  /** Returns the offer that the client wants most, as {@link #bestMatch(List)} does. */
  public @Nullable String bestMatch(String... offers) {
    return bestMatch(List.of(offers));
  }

  /**
   * Returns the offer that the client wants most; of equals, the first. Null if it wants none, or
   * sent no such header. Failing an exact match, {@code en-US} and {@code en} match each other.
   */
  public @Nullable String bestMatch(List<String> offers) {
    String best = bestOf(offers, offer -> offer);
    if (best != null || kind != Kind.LANGUAGE) {
      return best;
    }
    // A language that the client refused by name stays refused.
    List<String> open =
        offers.stream().filter(offer -> wishFor(offer) == null || quality(offer) > 0).toList();
    best =
        new Accept(
                kind,
                wishes.stream()
                    .map(wish -> new Wish(language(wish.value), wish.quality, wish.specificity))
                    .toList())
            .bestOf(open, offer -> offer);
    return best != null ? best : bestOf(open, Accept::language);
  }

  private @Nullable String bestOf(List<String> offers, UnaryOperator<String> compareAs) {
    String best = null;
    var bestWish = new Wish("", 0, Integer.MAX_VALUE);
    for (String offer : offers) {
      Wish wish = wishFor(compareAs.apply(offer));
      if (wish != null
          && (wish.quality > bestWish.quality
              || (wish.quality == bestWish.quality && wish.specificity > bestWish.specificity))) {
        best = offer;
        bestWish = wish;
      }
    }
    return best;
  }

  private @Nullable Wish wishFor(String offer) {
    return wishes.stream().filter(wish -> covers(wish.value, offer)).findFirst().orElse(null);
  }

  private boolean covers(String wanted, String offer) {
    return switch (kind) {
      case TOKEN -> wanted.equals("*") || wanted.equalsIgnoreCase(offer);
      case LANGUAGE ->
          wanted.equals("*") || wanted.replace('_', '-').equalsIgnoreCase(offer.replace('_', '-'));
      case MIMETYPE -> {
        var a = ContentType.parse(Text.lower(wanted));
        var b = ContentType.parse(Text.lower(offer));
        yield a.equals(b)
            || includes(a.mimetype(), b.mimetype())
            || includes(b.mimetype(), a.mimetype());
      }
    };
  }

  private static boolean includes(String range, String mimetype) {
    return range.equals("*/*")
        || (range.endsWith("/*") && mimetype.startsWith(range.substring(0, range.length() - 1)));
  }

  private static String language(String tag) {
    return Text.split(tag.replace('_', '-'), '-').get(0);
  }

  @Override
  public String toString() {
    return wishes.stream()
        .map(wish -> wish.quality == 1 ? wish.value : wish.value + ";q=" + wish.quality)
        .collect(joining(", "));
  }
}
