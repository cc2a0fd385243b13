package dev.dewar.forms;

import static dev.dewar.Web.currentApp;
import static dev.dewar.forms.Input.Type.CHECKBOX;
import static dev.dewar.forms.Input.Type.RADIO;
import static dev.dewar.forms.internal.validation.Messages.gettext;

import dev.dewar.forms.internal.validation.MailableAddress;
import dev.dewar.forms.internal.validation.Messages;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.SafePaths;
import jakarta.validation.constraints.Email;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user typed or chose for one field, or what it was filled with: its texts, and its files.
 */
final class Typed {
  final List<FileStorage> files;
  private final FormField field;
  private final boolean submitted;
  private final @Nullable String encodedOriginal;
  private List<String> raw;

  Typed(FormField field, @Nullable Request request) {
    this.field = field;
    submitted = request != null;
    List<String> names = field.place.sentAs();
    raw =
        request == null
            ? List.of()
            : firstSent(names, request.form()::getList).stream()
                // A list has an empty control for one more item.
                .filter(text -> !field.component.isList() || !Parsing.isBlank(text))
                .map(this::lineEnds)
                .toList();
    files =
        request == null
            ? List.of()
            : firstSent(names, request.files()::getList).stream()
                .filter(file -> !file.isEmpty())
                .toList();
    encodedOriginal =
        request == null || names.isEmpty()
            ? null
            : request.form().get(names.get(0) + Original.SUFFIX);
  }

  private static <T> List<T> firstSent(List<String> names, Function<String, List<T>> values) {
    for (String name : names) {
      List<T> sent = values.apply(name);
      if (!sent.isEmpty()) {
        return sent;
      }
    }
    return List.of();
  }

  /** A browser sends each line break as two characters. */
  private String lineEnds(String sent) {
    return sent.indexOf('\r') >= 0
            && (field.type() == Input.Type.TEXTAREA || field.type() == Input.Type.TEXT)
        ? sent.replace("\r\n", "\n")
        : sent;
  }

  List<String> raw() {
    return raw;
  }

  void show(Object value) {
    raw = Members.items(value).map(field.component::write).toList();
  }

  /** Returns what the field holds now: at most one text, unless it is a list. */
  List<String> texts() {
    List<String> exact = untouched();
    if (exact != null) {
      return field.component.isList() ? exact : exact.subList(0, 1);
    }
    return sent();
  }

  private List<String> sent() {
    return field.component.isList() ? raw : oneOf(raw);
  }

  /** Returns the texts that the field was filled with, if its control hid some and is unchanged. */
  private @Nullable List<String> untouched() {
    return original().decode(encodedOriginal, sent());
  }

  /** A hidden input of the same name often stands before a box, for when it is not ticked. */
  private List<String> oneOf(List<String> sent) {
    Predicate<String> ticked =
        switch (field.type()) {
          case CHECKBOX -> Parsing::isYes;
          case RADIO -> text -> !Parsing.isBlank(text);
          default -> text -> true;
        };
    return Stream.concat(sent.stream().filter(ticked), sent.stream()).limit(1).toList();
  }

  /**
   * Returns the hidden input that carries what the control cannot; empty if there is nothing to
   * carry.
   */
  String originalInput(Set<String> offered) {
    String encoded = submitted && untouched() == null ? null : original().encode(texts(), offered);
    return encoded == null ? "" : Tags.hidden(original().inputName(), encoded);
  }

  private Original original() {
    return new Original(field.name(), field.component, field.type(), field.hasChoices());
  }

  /** Returns the values, of which there are none if the field is blank. */
  List<?> items() throws Parsing.Refused {
    if (field.type() == Input.Type.FILE) {
      return uploads();
    }
    if (field.type() == Input.Type.SUBMIT && !field.hasChoices()) {
      return submitted && !raw.isEmpty() ? List.of(true) : List.of();
    }
    // Blank text is no value, unless it is what the field was filled with.
    boolean keepsBlanks =
        field.component.item() == String.class
            && !field.isRequired()
            && !field.hasChoices()
            && untouched() != null;
    var items = new ArrayList<Object>();
    for (String text : texts()) {
      boolean given =
          field.type() == Input.Type.PASSWORD ? !text.isEmpty() : !Parsing.isBlank(text);
      if (given || keepsBlanks) {
        items.add(item(text));
      }
    }
    // A choice that is sent twice must not count twice.
    return field.hasChoices() || field.type() == Input.Type.CHECKBOX
        ? items.stream().distinct().toList()
        : items;
  }

  private Object item(String text) throws Parsing.Refused {
    Input.Type type = field.type();
    boolean chosen = field.hasChoices() || type == Input.Type.SELECT || type == Input.Type.RADIO;
    Object item = field.component.read(chosen ? choice(text) : text, type);
    if (type == Input.Type.EMAIL
        && field.component.annotation(Email.class).isEmpty()
        && !MailableAddress.isMailable(field.component.write(item))) {
      throw new Parsing.Refused(gettext("Must be a well-formed email address."));
    }
    return item;
  }

  private String choice(String sent) throws Parsing.Refused {
    if (field.requireChoices().containsKey(sent)) {
      return sent;
    }
    return field.requireChoices().keySet().stream()
        .filter(choice -> choice.replaceAll("\r\n?|\n", "\r\n").equals(sent))
        .findFirst()
        .orElseThrow(() -> new Parsing.Refused(Messages.notAChoice()));
  }

  private List<FileStorage> uploads() throws Parsing.Refused {
    if (submitted && raw.stream().anyMatch(text -> !text.isEmpty())) {
      throw new Parsing.Refused(
          gettext("Only the file's name arrived. The form needs enctype=\"multipart/form-data\"."));
    }
    long most =
        field.component.annotation(Upload.class).map(Upload::maxSize).orElse(Long.MAX_VALUE);
    List<String> allowed = field.component.extensions();
    for (FileStorage file : files) {
      // The name as it would be saved, since cleaning a name can change its ending.
      if (!allowed.isEmpty()
          && allowed.stream()
              .noneMatch(
                  SafePaths.secureFilename(file.filename()).toLowerCase(Locale.ROOT)::endsWith)) {
        throw new Parsing.Refused(
            gettext("Choose a file that ends in %(endings)s.", "endings", anyOf(allowed)));
      }
      if (file.size() > most) {
        throw new Parsing.Refused(
            gettext(
                "Choose a file of at most %(size)s bytes.",
                "size", String.format(currentApp().translator().locale(), "%,d", most)));
      }
    }
    return files;
  }

  private static String anyOf(List<String> endings) {
    return endings.stream()
        .reduce((one, other) -> gettext("%(one)s or %(other)s", "one", one, "other", other))
        .orElseThrow();
  }
}
