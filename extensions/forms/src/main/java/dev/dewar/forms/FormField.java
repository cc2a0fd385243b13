package dev.dewar.forms;

import static java.util.Objects.requireNonNull;

import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateAttributes;
import dev.dewar.templating.TemplateFunction;
import dev.dewar.templating.TemplateObject;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Markup;
import dev.dewar.toolkit.security.SafePaths;
import jakarta.validation.constraints.Email;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One field of an {@link HtmlForm}. In a template it prints as its control; {@code field.label} is
 * its label, and {@code field.row} both with the help and the errors. Each can be called with more
 * attributes, as in {@code form.email(class="wide")}. For one thread.
 */
@TemplateAttributes({"row", "label"})
public final class FormField implements TemplateObject, TemplateFunction {
  final Component component;
  @Nullable Map<String, String> choices;
  private final String name;
  private final List<FileStorage> files;
  private final @Nullable String encodedOriginal;
  private final List<String> errors = new ArrayList<>();
  private List<String> typed;
  private final boolean submitted;
  private boolean blank;

  /**
   * @param spellings the names under which the field may have been sent; the first is rendered
   */
  FormField(Component component, List<String> spellings, @Nullable Request submission) {
    this.name = spellings.get(0);
    this.component = component;
    choices = component.ownChoices();
    submitted = submission != null;
    if (submission == null) {
      typed = List.of();
      files = List.of();
      encodedOriginal = null;
      return;
    }
    typed =
        firstSent(spellings, submission.form()::getList).stream()
            // A list has an empty control for one more item.
            .filter(text -> !component.isList() || !Parsing.isBlank(text))
            .map(this::lineEnds)
            .toList();
    files =
        firstSent(spellings, submission.files()::getList).stream()
            .filter(file -> !file.isEmpty())
            .toList();
    encodedOriginal = submission.form().get(original().inputName());
  }

  private static <T> List<T> firstSent(List<String> names, Function<String, List<T>> values) {
    return names.stream().map(values).filter(sent -> !sent.isEmpty()).findFirst().orElse(List.of());
  }

  /** A browser sends each line break as two characters. */
  private String lineEnds(String sent) {
    boolean written = type() == Input.Type.TEXTAREA || type() == Input.Type.TEXT;
    return written ? sent.replace("\r\n", "\n") : sent;
  }

  /** Returns its name in HTML, with the form's prefix. */
  public String name() {
    return name;
  }

  /** Returns the kind of control; never {@code AUTO}. */
  public Input.Type type() {
    return component.type(choices != null);
  }

  /** Returns its messages for the user. Empty until the form is validated. */
  public List<String> errors() {
    return List.copyOf(errors);
  }

  /** Returns what the user typed, whether or not it is good; or what the form was filled with. */
  public String value() {
    return type() == Input.Type.PASSWORD ? "" : texts().stream().findFirst().orElse("");
  }

  /** What the field holds now: at most one text, unless it is a list. */
  List<String> texts() {
    List<String> exact = untouched();
    if (exact != null) {
      return component.isList() ? exact : exact.subList(0, 1);
    }
    return sent();
  }

  private List<String> sent() {
    return component.isList() ? typed : oneOf(typed);
  }

  /** The texts that the field was filled with, if its control hid some and is unchanged. */
  private @Nullable List<String> untouched() {
    return original().decode(encodedOriginal, sent());
  }

  /** A hidden input of the same name often stands before a box, for when it is not ticked. */
  private List<String> oneOf(List<String> sent) {
    Predicate<String> ticked =
        switch (type()) {
          case CHECKBOX -> Parsing::isYes;
          case RADIO -> text -> !Parsing.isBlank(text);
          default -> text -> true;
        };
    return Stream.concat(sent.stream().filter(ticked), sent.stream()).limit(1).toList();
  }

  /** The hidden input that carries what the control cannot; empty if there is nothing to carry. */
  String originalInput(Set<String> offered) {
    String encoded = submitted && untouched() == null ? null : original().encode(texts(), offered);
    return encoded == null ? "" : Tags.hidden(original().inputName(), encoded);
  }

  private Original original() {
    return new Original(name, component, type(), choices != null);
  }

  /** A single checkbox always has an answer, since one that is not ticked says no. */
  boolean isRequired() {
    return component.demandsValue() && !isYesOrNoBox();
  }

  boolean isYesOrNoBox() {
    return type() == Input.Type.CHECKBOX
        && !component.isList()
        && component.item() == Boolean.class;
  }

  /** Returns the help text of its {@link Input}, or an empty text. */
  public String help() {
    return component.annotation(Input.class).map(Input::help).orElse("");
  }

  boolean isHidden() {
    return type() == Input.Type.HIDDEN;
  }

  void addError(String message) {
    if (!errors.contains(message)) {
      errors.add(message);
    }
  }

  void choices(Map<?, String> labels) {
    var byText = new LinkedHashMap<String, String>();
    labels.forEach((value, label) -> byText.put(Parsing.write(value), label));
    choices = byText;
  }

  Map<String, String> requireChoices() {
    if (choices == null) {
      throw new IllegalStateException(
          "The field '" + name() + "' has no choices. Make it an enum, or call form.choices(...).");
    }
    return choices;
  }

  void show(@Nullable Object value) {
    if (value != null) {
      typed = Members.items(value).map(Parsing::write).toList();
    }
  }

  /**
   * An optional field that was left blank has no constraints to meet. A list and a checkbox always
   * have.
   */
  boolean isConstrained() {
    return !blank || component.isList() || type() == Input.Type.CHECKBOX;
  }

  /** The value for the record. It is of no use if this adds an error. */
  @Nullable Object read() {
    List<?> items = List.of();
    try {
      items = type() == Input.Type.FILE ? uploads() : items();
      blank = items.isEmpty();
      if (blank && isRequired()) {
        addError(component.requiredMessage());
      }
    } catch (Parsing.Refused e) {
      addError(requireNonNull(e.getMessage()));
    }
    return component.value(items, type());
  }

  private List<Object> items() throws Parsing.Refused {
    // Blank text is no value, unless it is what the field was filled with.
    boolean keepsBlanks =
        component.item() == String.class && !isRequired() && choices == null && untouched() != null;
    var items = new ArrayList<Object>();
    for (String text : texts()) {
      boolean given = type() == Input.Type.PASSWORD ? !text.isEmpty() : !Parsing.isBlank(text);
      if (given || keepsBlanks) {
        items.add(item(text));
      }
    }
    // A choice that is sent twice must not count twice.
    boolean chosen = choices != null || type() == Input.Type.CHECKBOX;
    return chosen ? items.stream().distinct().toList() : items;
  }

  private Object item(String text) throws Parsing.Refused {
    boolean chosen = choices != null || type() == Input.Type.SELECT || type() == Input.Type.RADIO;
    Object item = Parsing.read(chosen ? choice(text) : text, component.item(), type());
    if (type() == Input.Type.EMAIL
        && component.annotation(Email.class).isEmpty()
        && !MailableAddress.isMailable(item.toString())) {
      throw new Parsing.Refused("Must be a well-formed email address.");
    }
    return item;
  }

  private String choice(String sent) throws Parsing.Refused {
    if (requireChoices().containsKey(sent)) {
      return sent;
    }
    return requireChoices().keySet().stream()
        .filter(choice -> choice.replaceAll("\r\n?|\n", "\r\n").equals(sent))
        .findFirst()
        .orElseThrow(() -> new Parsing.Refused(Messages.NOT_A_CHOICE));
  }

  private List<FileStorage> uploads() throws Parsing.Refused {
    if (typed.stream().anyMatch(text -> !text.isEmpty())) {
      throw new Parsing.Refused(
          "Only the file's name arrived. The form needs enctype=\"multipart/form-data\".");
    }
    long most = component.annotation(Upload.class).map(Upload::maxSize).orElse(Long.MAX_VALUE);
    List<String> allowed = component.extensions();
    for (FileStorage file : files) {
      // The name as it would be saved, since cleaning a name can change its ending.
      if (!allowed.isEmpty()
          && allowed.stream()
              .noneMatch(
                  SafePaths.secureFilename(file.filename()).toLowerCase(Locale.ROOT)::endsWith)) {
        throw new Parsing.Refused(
            "Choose a file that ends in " + String.join(" or ", allowed) + ".");
      }
      if (file.size() > most) {
        throw new Parsing.Refused(
            String.format(Locale.US, "Choose a file of at most %,d bytes.", most));
      }
    }
    return files;
  }

  Markup row(Map<String, ?> attributes) {
    return new Controls(this).row(attributes);
  }

  @Override
  public Markup html() {
    return new Controls(this).control(Map.of());
  }

  @Override
  public Markup call(Arguments arguments) {
    return new Controls(this).control(arguments.named());
  }

  @Override
  public @Nullable Object attribute(String name) {
    return switch (name) {
      case "row" -> new Piece(this::row);
      case "label" -> new Piece(new Controls(this)::label);
      default -> null;
    };
  }

  /** Prints as it is, or can be called with attributes. */
  private record Piece(Function<Map<String, ?>, Markup> render)
      implements TemplateObject, TemplateFunction {
    @Override
    public Markup html() {
      return render.apply(Map.of());
    }

    @Override
    public Markup call(Arguments arguments) {
      return render.apply(arguments.named());
    }
  }
}
