package dev.dewar.forms;

import static java.lang.Integer.parseInt;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/**
 * The id of an entity as one text. That of a composite id has commas between its parts, and a
 * backslash before a comma or a backslash in one.
 *
 * @param parts the plain values that the id is made of, also behind references
 */
record EntityKeys(List<EntityField> parts) {
  private static final Pattern NOT_IN_A_SEGMENT = Pattern.compile("[~/\\\\%;?#\\p{Cntrl}]|^\\.");
  private static final Pattern ESCAPED = Pattern.compile("~(\\p{XDigit}{2})");
  private static final String EMPTY_SEGMENT = "~";

  static EntityKeys of(List<EntityField> fields) {
    return new EntityKeys(
        fields.stream()
            .filter(EntityField::isKey)
            .flatMap(
                field ->
                    field.isRelation()
                        ? field.target().keys().parts.stream().map(part -> part.behind(field))
                        : Stream.of(field))
            .toList());
  }

  String keyOf(Object entity) {
    LazyInitializer lazy = HibernateProxy.extractLazyInitializer(entity);
    if (lazy != null && parts.size() == 1 && !parts.get(0).isEmbedded()) {
      return write(List.of(lazy.getInternalIdentifier()));
    }
    return write(parts.stream().<@Nullable Object>map(part -> part.get(entity)).toList());
  }

  String write(List<? extends @Nullable Object> values) {
    List<String> texts =
        IntStream.range(0, parts.size())
            .mapToObj(i -> String.join("", parts.get(i).texts(values.get(i))))
            .toList();
    return texts.size() == 1
        ? texts.get(0)
        : texts.stream().map(text -> text.replaceAll("[\\\\,]", "\\\\$0")).collect(joining(","));
  }

  /** Returns nothing for a text that is no key of this entity. */
  Optional<List<Object>> read(String key) {
    List<String> texts = parts.size() == 1 ? List.of(key) : split(key);
    if (texts.size() != parts.size()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          IntStream.range(0, parts.size()).mapToObj(i -> parts.get(i).read(texts.get(i))).toList());
    } catch (IllegalArgumentException notOfItsType) {
      return Optional.empty();
    }
  }

  Optional<String> normalized(String key) {
    return read(key).map(this::write);
  }

  /** Says whether "greater than" agrees with "order by". On MySQL it does not for an enum. */
  boolean canResume() {
    return parts.stream()
        .map(EntityField::type)
        .noneMatch(type -> type.isEnum() || type == Boolean.class);
  }

  static String toSegment(String key) {
    if (key.isEmpty()) {
      return EMPTY_SEGMENT;
    }
    return NOT_IN_A_SEGMENT
        .matcher(key)
        .replaceAll(found -> String.format("~%02X", (int) found.group().charAt(0)));
  }

  static String fromSegment(String segment) {
    if (segment.equals(EMPTY_SEGMENT)) {
      return "";
    }
    return ESCAPED
        .matcher(segment)
        .replaceAll(
            found -> Matcher.quoteReplacement(Character.toString(parseInt(found.group(1), 16))));
  }

  private static List<String> split(String key) {
    var texts = new ArrayList<String>();
    var text = new StringBuilder();
    boolean escaped = false;
    for (int i = 0; i < key.length(); i++) {
      char letter = key.charAt(i);
      if (!escaped && letter == ',') {
        texts.add(text.toString());
        text.setLength(0);
      } else if (escaped || letter != '\\') {
        text.append(letter);
      }
      escaped = !escaped && letter == '\\';
    }
    texts.add(text.toString());
    return texts;
  }
}
