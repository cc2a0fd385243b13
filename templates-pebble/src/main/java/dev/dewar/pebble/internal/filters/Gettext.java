package dev.dewar.pebble.internal.filters;

import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Formatting;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.Translator;
import dev.dewar.toolkit.security.Markup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One of the functions {@code _}, {@code gettext}, {@code ngettext}, {@code pgettext} and {@code
 * npgettext}.
 */
public record Gettext(Translator translator, boolean hasContext, boolean hasPlural)
    implements Invocable {
  static final Translator UNTRANSLATED = (context, message) -> message;

  /**
   * A text to translate, with places such as {@code %(name)s}.
   *
   * @param count what chooses between the two forms, if there are two
   */
  public record Message(
      @Nullable String context, String singular, @Nullable String plural, @Nullable Object count) {
    /** With {@code asMarkup} the text is trusted as HTML, and the values are escaped into it. */
    public CharSequence fill(
        Translator translator, Map<String, @Nullable Object> values, boolean asMarkup) {
      var all = new HashMap<>(values);
      if (context != null) {
        all.putIfAbsent("context", context);
      }
      if (plural != null) {
        all.putIfAbsent("num", count);
      }
      String text =
          plural == null
              ? translator.gettext(context, singular)
              : translator.ngettext(context, singular, plural, wholeCount());
      return Formatting.named(Escaping.written(text, asMarkup), all);
    }

    /** A fraction counts as the whole number above it, and never as one. */
    private long wholeCount() {
      Number number = Values.number(count);
      return number.doubleValue() == number.longValue()
          ? number.longValue()
          : Math.max(2, (long) Math.ceil(number.doubleValue()));
    }
  }

  static void addTo(Map<String, Object> globals, Translator translator) {
    for (String name : List.of("_", "gettext", "ngettext", "pgettext", "npgettext")) {
      globals.put(name, new Gettext(translator, name.contains("p"), name.startsWith("n")));
    }
  }

  private int texts() {
    return 1 + (hasContext ? 1 : 0) + (hasPlural ? 1 : 0);
  }

  /**
   * Says whether the author wrote the messages, given which arguments are literal. Others may be a
   * user's.
   */
  public boolean areMessagesLiteral(List<Boolean> literal) {
    return literal.size() >= texts()
        && !literal.subList(hasContext ? 1 : 0, texts()).contains(false);
  }

  @Override
  public Object call(Arguments arguments) {
    return call(arguments, false);
  }

  public CharSequence call(Arguments arguments, boolean asMarkup) {
    List<@Nullable Object> given = arguments.positional();
    if (given.size() != texts() + (hasPlural ? 1 : 0)) {
      throw new IllegalArgumentException(
          "It takes "
              + (hasContext ? "a context, " : "")
              + (hasPlural ? "a singular, a plural, a number" : "a text")
              + ", and then values by name, as in _('Hi %(who)s', who=name).");
    }
    int at = hasContext ? 1 : 0;
    var message =
        new Message(
            hasContext ? Values.text(given.get(0)) : null,
            Values.text(given.get(at)),
            hasPlural ? Values.text(given.get(at + 1)) : null,
            hasPlural ? given.get(at + 2) : null);
    boolean areSafe = given.subList(at, texts()).stream().allMatch(Markup.class::isInstance);
    return message.fill(translator, arguments.named(), asMarkup || areSafe);
  }
}
