package dev.dewar.i18n;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.RouteInfo;
import dev.dewar.SetupException;
import dev.dewar.ThrowingSupplier;
import dev.dewar.templating.Translator;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Shows an app in its visitors' languages, from the catalogs
 * translations/LANGUAGE/LC_MESSAGES/messages.po on the class path. The language is that of the URL,
 * else the selector's, else the browser's, else the default. Set it up before it is installed; it
 * is then safe for several threads.
 *
 * <pre>{@code
 * app.install(new I18n());
 * flash(gettext("Welcome, %(name)s!", "name", user.name())); // in a view
 * }</pre>
 *
 * <p>The static methods need a context. Values follow a text as names and values in turn, and fill
 * its places as {@link Translator#fill} does.
 */
public final class I18n implements Extension {
  @Nullable Function<Request, @Nullable String> localeSelector;
  @Nullable Function<Request, @Nullable ZoneId> timezoneSelector;
  boolean usesPrefix;
  private boolean installed;

  /** Makes the extension, for {@code app.install}. */
  public I18n() {}

  /**
   * Sets what names a request's language, such as "de" or "pt_BR". Null, or a language that the app
   * does not offer, leaves the choice to the browser.
   */
  public I18n localeSelector(Function<Request, @Nullable String> selector) {
    localeSelector = selector;
    return this;
  }

  /** Sets what gives a request's zone. Null stands for BABEL_DEFAULT_TIMEZONE. */
  public I18n timezoneSelector(Function<Request, @Nullable ZoneId> selector) {
    timezoneSelector = selector;
    return this;
  }

  /**
   * Starts every link with the language, as in {@code /de/about}. The value {@code _lang} gives a
   * link another.
   */
  public I18n languageInUrls() {
    if (installed) {
      throw new SetupException(
          "Call languageInUrls() before the install: app.install(new I18n().languageInUrls()).");
    }
    usesPrefix = true;
    return this;
  }

  @Override
  public void initApp(Dewar app) {
    installed = true;
    Settings.setDefaults(app.config());
    var languages = new AppLanguages(app, this);
    app.attributes().put(AppLanguages.KEY, languages);
    app.translator(languages);
    app.onStart(languages::start);
    app.checker(languages::check);
    if (usesPrefix) {
      app.rootSegment(new LanguagePrefix(languages));
    }
    app.afterRequest(I18n::chooseBeforeStreaming);
    app.signals().requestFinished().connect(Visitor::describe);
    TemplateFormats.addTo(app);
    LanguageInfo.addTo(app);
    Moments.addTo(app);
    CatalogCommands.addTo(app);
  }

  /** A streamed page asks for its language when its headers have gone. */
  private static Response chooseBeforeStreaming(Request request, Response response) {
    RouteInfo route = Context.current().route();
    if (response.isStreamed()
        && response.mimetype().equals("text/html")
        && (route == null || route.staticFolder() == null)) {
      Visitor.current().language();
      Visitor.current().zone();
    }
    return response;
  }

  /** Returns a text in the present language. */
  public static String gettext(String message, @Nullable Object... values) {
    return Translator.fill(Visitor.current().language().texts().gettext(null, message), values);
  }

  /** Returns the form of a text that suits a count. The count fills {@code %(num)d}. */
  public static String ngettext(
      String singular, String plural, long count, @Nullable Object... values) {
    return counted(
        Visitor.current().language().texts().ngettext(null, singular, plural, count),
        count,
        values);
  }

  /** Returns a text that has several meanings, in the one that its context names. */
  public static String pgettext(String context, String message, @Nullable Object... values) {
    return Translator.fill(Visitor.current().language().texts().gettext(context, message), values);
  }

  /** Returns the form that suits a count, of a text with a context. */
  public static String npgettext(
      String context, String singular, String plural, long count, @Nullable Object... values) {
    return counted(
        Visitor.current().language().texts().ngettext(context, singular, plural, count),
        count,
        values);
  }

  /**
   * Returns a text for a constant. It is translated each time that it is read; outside a context it
   * is not.
   */
  public static CharSequence lazyGettext(String message, @Nullable Object... values) {
    return new LazyText(translator -> Translator.fill(translator.gettext(null, message), values));
  }

  /** Returns what {@link #ngettext} does, as a text that is translated when it is read. */
  public static CharSequence lazyNgettext(
      String singular, String plural, long count, @Nullable Object... values) {
    return new LazyText(
        translator -> counted(translator.ngettext(null, singular, plural, count), count, values));
  }

  /** Returns what {@link #pgettext} does, as a text that is translated when it is read. */
  public static CharSequence lazyPgettext(
      String context, String message, @Nullable Object... values) {
    return new LazyText(
        translator -> Translator.fill(translator.gettext(context, message), values));
  }

  private static String counted(String text, long count, @Nullable Object[] values) {
    @Nullable Object[] all = Arrays.copyOf(values, values.length + 2);
    all[values.length] = "num";
    all[values.length + 1] = count;
    return Translator.fill(text, all);
  }

  /** Returns the present language. To keep it for a job, store its {@code toLanguageTag()}. */
  public static Locale locale() {
    return Visitor.current().language().regional();
  }

  /** Returns the present zone. */
  public static ZoneId timezone() {
    return Visitor.current().zone();
  }

  /** Has the selectors asked again, after the visitor has changed a setting or logged in. */
  public static void refresh() {
    Visitor.current().forget();
  }

  /**
   * Runs code on this thread in another language, as for a mail. One that the app does not offer
   * stands for the default.
   */
  public static <T, E extends Exception> T withLocale(String language, ThrowingSupplier<T, E> code)
      throws E {
    return Visitor.forcing(Visitor.FORCED_LANGUAGE, language, code);
  }

  /** Runs code that has no result in another language. */
  public static void withLocale(String language, Runnable code) {
    withLocale(language, () -> run(code));
  }

  /** Runs code on this thread in another zone. */
  public static <T, E extends Exception> T withTimezone(ZoneId zone, ThrowingSupplier<T, E> code)
      throws E {
    return Visitor.forcing(Visitor.FORCED_ZONE, zone, code);
  }

  /** Runs code that has no result in another zone. */
  public static void withTimezone(ZoneId zone, Runnable code) {
    withTimezone(zone, () -> run(code));
  }

  private static Runnable run(Runnable code) {
    code.run();
    return code;
  }
}
