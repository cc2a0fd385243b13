package dev.dewar.pages;

import dev.dewar.SetupException;
import dev.dewar.templating.TemplateObject;
import dev.dewar.toolkit.security.Markup;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One page in one language. A template prints it as its HTML, and reads its metadata also as {@code
 * page.date} or {@code page['date']}. Immutable.
 */
public final class FlatPage implements TemplateObject {
  private static final Set<String> OWN =
      Set.of("path", "title", "meta", "html", "body", "url", "language");

  private final AppPages owner;
  private final String path;
  private final Locale language;
  private final PageSource source;
  private final Map<String, @Nullable Object> meta;

  /** The original is the same page in the default language. */
  FlatPage(AppPages owner, String path, Locale language, PageSource source, PageSource original) {
    this.owner = owner;
    this.path = path;
    this.language = language;
    this.source = source;
    var all = new LinkedHashMap<>(original.parts().meta());
    if (!source.heading().isEmpty()) {
      all.remove("title");
    }
    all.putAll(source.parts().meta());
    meta = Collections.unmodifiableMap(all);
  }

  /** Returns the name of its file without the language and .md, such as help/start. */
  public String path() {
    return path;
  }

  /** Returns the title of its metadata, else its first heading, else the end of its path. */
  public String title() {
    return Stream.of(Objects.toString(meta().get("title"), ""), source.heading())
        .filter(title -> !title.isBlank())
        .findFirst()
        .orElse(path.substring(path.lastIndexOf('/') + 1));
  }

  /**
   * Returns its front matter: texts, numbers, booleans, dates, lists and maps. What a translation
   * leaves out comes from the original.
   */
  public Map<String, @Nullable Object> meta() {
    return meta;
  }

  /**
   * Returns one value of its front matter; null if it has none.
   *
   * @throws IllegalStateException with the file's name, if the value is of another class
   */
  public <T> @Nullable T meta(String name, Class<T> type) {
    Object value = meta().get(name);
    if (value != null && !type.isInstance(value)) {
      throw new IllegalStateException(
          source.file()
              + ": '"
              + name
              + "' is "
              + value
              + ", which is no "
              + type.getSimpleName()
              + ".");
    }
    return type.cast(value);
  }

  /** Returns its HTML, with links that suit the present context. */
  @Override
  public Markup html() {
    return source.html(link -> link.address(owner, path));
  }

  /** Returns its Markdown, without the front matter. */
  public String body() {
    return source.parts().body();
  }

  /**
   * Returns the tag of the language that it is written in, which is not the visitor's if it has no
   * translation.
   */
  public String language() {
    return language.toLanguageTag();
  }

  /**
   * Returns its address.
   *
   * @throws SetupException unless the extension was given {@link FlatPages#urlPrefix} or {@link
   *     FlatPages#linkTo}
   */
  public String url() {
    return owner.options.urlOf(path);
  }

  @Override
  public @Nullable Object attribute(String name) {
    return OWN.contains(name) ? null : meta().get(name);
  }

  @Override
  public @Nullable Object item(String key) {
    return meta().get(key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FlatPage page && page.source.file().equals(source.file());
  }

  @Override
  public int hashCode() {
    return source.file().hashCode();
  }

  /** Says where its file is. */
  @Override
  public String toString() {
    return source.file();
  }
}
