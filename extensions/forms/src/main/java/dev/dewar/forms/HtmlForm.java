package dev.dewar.forms;

import static dev.dewar.Web.request;

import dev.dewar.templating.TemplateAttributes;
import dev.dewar.templating.TemplateObject;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Markup;
import jakarta.validation.ConstraintViolation;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A form for one request. Only the components of its record are ever read. In a template, {@code
 * form.email} is a {@link FormField}, and printing the form gives its token, its errors and every
 * field. For one thread.
 *
 * <pre>{@code
 * var form = Forms.form(SignUp.class);
 * Optional<SignUp> signUp = form.validateOnSubmit();
 * }</pre>
 */
@TemplateAttributes(components = FormField.class)
public final class HtmlForm<T extends Record> implements TemplateObject, Iterable<FormField> {
  private final Class<T> type;
  private final Checker checker;
  private final boolean submitted;
  private final Map<String, FormField> fields = new LinkedHashMap<>();
  private final List<String> formErrors = new ArrayList<>();
  private final List<Consumer<T>> rules = new ArrayList<>();

  private final String prefix;

  HtmlForm(Class<T> type, String prefix, Checker checker) {
    this.prefix = prefix;
    Request request = request();
    this.type = type;
    this.checker = checker;
    this.submitted =
        Set.of("POST", "PUT", "PATCH", "DELETE").contains(request.method())
            && request.form().get("_form", "").equals(prefix);
    for (RecordComponent declared : type.getRecordComponents()) {
      fields.put(
          declared.getName(),
          new FormField(
              Component.of(declared),
              spellings(declared.getName()).stream().map(this::prefixed).toList(),
              submitted ? request : null));
    }
  }

  /** A component's name, and its other spelling unless that is the name of another component. */
  private List<String> spellings(String name) {
    String other = Spellings.other(name);
    boolean taken =
        Stream.of(type.getRecordComponents()).anyMatch(each -> each.getName().equals(other));
    return taken ? List.of(name) : List.of(name, other);
  }

  private String prefixed(String name) {
    return prefix.isEmpty() ? name : prefix + "-" + name;
  }

  /**
   * Shows a record's or any object's values until the form is submitted: those of its getters or
   * fields with the same names.
   */
  public HtmlForm<T> fill(Object source) {
    if (!submitted) {
      fields.forEach((name, field) -> field.show(Members.read(source, spellings(name))));
    }
    return this;
  }

  /**
   * Makes a field a choice among these values, each with its label, in the map's order. No other
   * value is taken.
   */
  public HtmlForm<T> choices(String field, Map<?, String> labels) {
    field(field).choices(labels);
    return this;
  }

  /**
   * Adds a rule over the whole value, whose message goes to one field. It runs once every field is
   * good by itself.
   */
  public HtmlForm<T> check(String field, Predicate<? super T> rule, String message) {
    FormField target = field(field);
    rules.add(
        value -> {
          if (!rule.test(value)) {
            target.addError(message);
          }
        });
    return this;
  }

  /**
   * Validates the form, and returns its value if it was submitted and is good. Otherwise the errors
   * are set, and it is time to render the form.
   */
  public Optional<T> validateOnSubmit() {
    if (!submitted) {
      return Optional.empty();
    }
    var values = new ArrayList<@Nullable Object>();
    for (FormField field : this) {
      Object value = field.read();
      if (field.errors().isEmpty() && field.isConstrained()) {
        // A box that is not ticked says no, also in an Optional.
        boolean unticked = field.isYesOrNoBox() && Optional.empty().equals(value);
        checker
            .ofField(type, field.component.name(), unticked ? Optional.of(false) : value)
            .stream()
            .map(Messages::of)
            .sorted()
            .forEach(field::addError);
      }
      values.add(value);
    }
    // The record is made only from good values, since its constructor may rely on that.
    if (hasErrors()) {
      return Optional.empty();
    }
    T value;
    try {
      value = Members.construct(type, values);
    } catch (IllegalArgumentException refusal) {
      addError(Objects.requireNonNullElse(refusal.getMessage(), "The form is not valid."));
      return Optional.empty();
    }
    checker.ofBean(value).stream()
        .sorted(Comparator.comparing(ConstraintViolation::getMessage))
        .forEach(this::report);
    rules.forEach(rule -> rule.accept(value));
    return hasErrors() ? Optional.empty() : Optional.of(value);
  }

  private void report(ConstraintViolation<T> violation) {
    FormField field = fields.get(violation.getPropertyPath().iterator().next().getName());
    if (field == null) {
      addError(Messages.of(violation));
    } else if (field.isConstrained() || violation.getInvalidValue() instanceof Record) {
      field.addError(Messages.of(violation));
    }
  }

  /** Adds an error that belongs to no one field. */
  public void addError(String message) {
    if (!formErrors.contains(message)) {
      formErrors.add(message);
    }
  }

  /** Adds an error to a field, such as a name that is taken. */
  public void addError(String field, String message) {
    field(field).addError(message);
  }

  /** Says whether a field or the whole form has an error. */
  public boolean hasErrors() {
    return !formErrors.isEmpty() || !errors().isEmpty();
  }

  /** Returns the messages by field, for the fields that have any. */
  public Map<String, List<String>> errors() {
    var errors = new LinkedHashMap<String, List<String>>();
    fields.values().stream()
        .filter(field -> !field.errors().isEmpty())
        .forEach(field -> errors.put(field.component.name(), field.errors()));
    return errors;
  }

  /** Returns the messages that belong to no one field. */
  public List<String> formErrors() {
    return List.copyOf(formErrors);
  }

  /**
   * Returns a field by its name, as {@code aboutMe} or {@code about_me}. An unknown name is an
   * error.
   */
  public FormField field(String name) {
    FormField field = fields.getOrDefault(name, fields.get(Spellings.other(name)));
    if (field == null) {
      throw new IllegalArgumentException(
          type.getSimpleName() + " has no field '" + name + "'. It has " + fields.keySet() + ".");
    }
    return field;
  }

  /**
   * Returns the input with the CSRF token; and for a form with a prefix, the one that says which
   * form was sent.
   */
  public Markup csrfToken() {
    return prefix.isEmpty()
        ? Csrf.field()
        : Markup.format(
            "%s<input type=\"hidden\" name=\"_form\" value=\"%s\">", Csrf.field(), prefix);
  }

  /** Returns the CSRF token and the hidden fields. */
  public Markup hiddenTag() {
    return Markup.of(
        csrfToken()
            + fields.values().stream()
                .filter(FormField::isHidden)
                .map(FormField::html)
                .collect(Collectors.joining()));
  }

  @Override
  public Iterator<FormField> iterator() {
    return Collections.unmodifiableCollection(fields.values()).iterator();
  }

  /**
   * Gives a template the field of this name. A name that is neither a field nor a method is an
   * error, since it would print nothing.
   */
  @Override
  public @Nullable Object attribute(String name) {
    String camel = Spellings.camel(name);
    boolean isField = fields.containsKey(name) || fields.containsKey(camel);
    boolean isMethod =
        Stream.of(HtmlForm.class.getMethods()).anyMatch(known -> known.getName().equals(camel));
    return isMethod && !isField ? null : field(name);
  }

  @Override
  public Markup html() {
    return Markup.of(
        csrfToken()
            + Controls.errors(prefix + "form", formErrors)
            + fields.values().stream()
                .map(field -> field.row(Map.of()))
                .collect(Collectors.joining("\n")));
  }
}
