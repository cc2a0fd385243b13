package dev.dewar.forms;

import dev.dewar.toolkit.security.Markup;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a field as HTML, tied to its label, help and errors so that a screen reader finds them.
 */
record Controls(FormField field) {
  Markup row(Map<String, ?> more) {
    String id = String.valueOf(more.containsKey("id") ? more.get("id") : field.name());
    String notes =
        (field.help().isEmpty()
                ? ""
                : tag("small", Map.of("id", field.name() + "-help"), escape(field.help())))
            + errors(field.name(), field.errors());
    Markup label = label(Map.of("for", id));
    Markup control = control(more);
    return Markup.of(
        switch (field.type()) {
          case HIDDEN -> control + notes;
          case RADIO ->
              tag(
                  "fieldset",
                  Map.of("class", "field"),
                  tag("legend", Map.of(), escape(field.component.label())) + control + notes);
          case CHECKBOX -> tag("div", Map.of("class", "field"), control + " " + label + notes);
          default -> tag("div", Map.of("class", "field"), label + " " + control + notes);
        });
  }

  static String errors(String owner, List<String> messages) {
    return messages.isEmpty()
        ? ""
        : Markup.format(
                "<ul class=\"errors\" id=\"%s-errors\">%s</ul>",
                owner,
                Markup.of(
                    messages.stream()
                        .map(
                            message ->
                                Markup.format("<li><span role=\"alert\">%s</span></li>", message))
                        .collect(Collectors.joining())))
            .toString();
  }

  Markup label(Map<String, ?> more) {
    var attributes = new LinkedHashMap<String, @Nullable Object>(Map.of("for", field.name()));
    attributes.putAll(more);
    return Markup.of(tag("label", attributes, escape(field.component.label())));
  }

  Markup control(Map<String, ?> more) {
    Map<String, @Nullable Object> attributes = attributes();
    more.forEach(
        (name, value) -> attributes.put(name.replaceFirst("_$", "").replace('_', '-'), value));
    return Markup.of(
        switch (field.type()) {
          // A browser drops one line break after this tag, so the text keeps its own.
          case TEXTAREA -> tag("textarea", attributes, "\n" + escape(field.value()));
          case SELECT ->
              tag(
                  "select",
                  attributes,
                  (field.component.isList()
                              || (field.component.isRequired() && !field.value().isEmpty())
                          ? ""
                          : "<option value=\"\"></option>")
                      + eachChoice(
                          (value, label) ->
                              "<option value=\""
                                  + escape(value)
                                  + (field.typed.contains(value) ? "\" selected>" : "\">")
                                  + escape(label)
                                  + "</option>"));
          case RADIO -> {
            attributes.remove("id");
            yield eachChoice(
                (value, label) -> {
                  attributes.put("value", value);
                  attributes.put("checked", field.typed.contains(value));
                  return tag("label", Map.of(), open("input", attributes) + " " + escape(label));
                });
          }
          default -> open("input", attributes);
        });
  }

  private String eachChoice(BinaryOperator<String> html) {
    return field.requireChoices().entrySet().stream()
        .map(choice -> html.apply(choice.getKey(), choice.getValue()))
        .collect(Collectors.joining());
  }

  private Map<String, @Nullable Object> attributes() {
    Component component = field.component;
    Input.Type type = field.type();
    var attributes = new LinkedHashMap<String, @Nullable Object>();
    attributes.put("id", field.name());
    attributes.put("name", field.name());
    if (type != Input.Type.TEXTAREA && type != Input.Type.SELECT) {
      // A number or date control would throw away text that it cannot read.
      attributes.put(
          "type",
          keepsTyped(type) ? type.name().toLowerCase(Locale.ROOT).replace('_', '-') : "text");
      attributes.put(
          "value",
          type == Input.Type.CHECKBOX
              ? "true"
              : type == Input.Type.FILE || type == Input.Type.PASSWORD
                  ? null
                  : isStrict(type) && keepsTyped(type)
                      ? Parsing.stripped(field.value())
                      : field.value());
    }
    attributes.put("checked", type == Input.Type.CHECKBOX && Parsing.isYes(field.value()));
    attributes.put("multiple", component.isList());
    attributes.put("required", component.isRequired() && type != Input.Type.HIDDEN);
    attributes.put(
        "accept",
        component.extensions().isEmpty() ? null : String.join(",", component.extensions()));
    if (component.shape() == String.class
        && type != Input.Type.SELECT
        && type != Input.Type.RADIO
        && type != Input.Type.HIDDEN) {
      // No maxlength, with which a browser cuts pasted text short in silence.
      attributes.put(
          "minlength",
          component.annotation(Size.class).map(Size::min).filter(min -> min > 0).orElse(null));
    }
    if (type == Input.Type.NUMBER) {
      attributes.put("min", component.annotation(Min.class).map(Min::value).orElse(null));
      attributes.put("max", component.annotation(Max.class).map(Max::value).orElse(null));
      attributes.put(
          "step",
          Set.of(Double.class, Float.class, BigDecimal.class).contains(component.item())
              ? "any"
              : null);
    }
    String notes =
        ((field.help().isEmpty() ? "" : field.name() + "-help ")
                + (field.errors().isEmpty() ? "" : field.name() + "-errors"))
            .strip();
    attributes.put("aria-invalid", field.errors().isEmpty() ? null : "true");
    attributes.put("aria-describedby", notes.isEmpty() ? null : notes);
    return attributes;
  }

  private static boolean isStrict(Input.Type type) {
    return Set.of(Input.Type.NUMBER, Input.Type.DATE, Input.Type.TIME, Input.Type.DATETIME_LOCAL)
        .contains(type);
  }

  private boolean keepsTyped(Input.Type type) {
    try {
      if (isStrict(type) && !Parsing.stripped(field.value()).isEmpty()) {
        Parsing.read(field.value(), field.component.item(), type);
      }
      return true;
    } catch (Parsing.Refused e) {
      return false;
    }
  }

  private static String escape(@Nullable Object text) {
    return Markup.escape(text).toString();
  }

  private static String tag(String name, Map<String, ?> attributes, String content) {
    return open(name, attributes) + content + "</" + name + ">";
  }

  /** True is an attribute with no value; false and null are none. */
  private static String open(String name, Map<String, ?> attributes) {
    var html = new StringBuilder("<" + name);
    attributes.forEach(
        (key, value) -> {
          if (!key.matches("[\\w:@.-]+")) {
            throw new IllegalArgumentException("'" + key + "' is not the name of an attribute.");
          }
          if (value != null && !value.equals(false)) {
            html.append(' ')
                .append(key)
                .append(value.equals(true) ? "" : "=\"" + escape(value.toString()) + '"');
          }
        });
    return html.append('>').toString();
  }
}
