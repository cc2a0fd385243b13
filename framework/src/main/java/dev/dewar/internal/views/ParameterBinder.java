package dev.dewar.internal.views;

import dev.dewar.Body;
import dev.dewar.Form;
import dev.dewar.Header;
import dev.dewar.Query;
import dev.dewar.ViewInput;
import dev.dewar.internal.TextValues;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.routing.Rule;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides at start-up where one parameter of a view method comes from. */
final class ParameterBinder {
  private final ViewParameter owner;
  private final Parameter parameter;
  private final Type declared;

  ParameterBinder(ViewParameter owner) {
    this.owner = owner;
    parameter = owner.parameter();
    declared = owner.declared();
  }

  Function<Request, @Nullable Object> bind(Rule rule, Validators validators) {
    ViewInput.Source source = source();
    if (source == null) {
      return request -> request;
    }
    return switch (source) {
      case BODY -> body(validators);
      case PATH -> pathVariable(rule);
      case QUERY, HEADER, FORM -> new FieldBinder(owner, source).bind();
    };
  }

  List<Input> inputs(Rule rule) {
    ViewInput.Source source = source();
    if (source == null) {
      return List.of();
    }
    return switch (source) {
      case BODY ->
          List.of(
              new Input(
                  source,
                  "",
                  declared,
                  ValueType.raw(declared) != Optional.class && !owner.isNullable(),
                  parameter,
                  null));
      case PATH ->
          Stream.ofNullable(nameIn(rule))
              .map(name -> new Input(source, name, declared, true, parameter, null))
              .toList();
      case QUERY, HEADER, FORM -> new FieldBinder(owner, source).inputs();
    };
  }

  /** Null for the request itself. */
  private ViewInput.@Nullable Source source() {
    if (Stream.of(Query.class, Form.class, Header.class, Body.class)
            .filter(parameter::isAnnotationPresent)
            .count()
        > 1) {
      throw owner.mistake("with two sources. Keep one of @Query, @Form, @Header and @Body.");
    }
    if (parameter.isAnnotationPresent(Body.class)) {
      return ViewInput.Source.BODY;
    }
    if (ValueType.raw(declared) == Request.class) {
      return null;
    }
    if (parameter.isAnnotationPresent(Query.class)) {
      return ViewInput.Source.QUERY;
    }
    if (parameter.isAnnotationPresent(Header.class)) {
      return ViewInput.Source.HEADER;
    }
    boolean inForm =
        parameter.isAnnotationPresent(Form.class)
            || FieldBinder.itemType(declared) == FileStorage.class;
    return inForm ? ViewInput.Source.FORM : ViewInput.Source.PATH;
  }

  private static Function<Request, Object> bodyReader(Type type, Validators validators) {
    if (type == String.class) {
      return Request::text;
    }
    if (type == byte[].class) {
      return Request::data;
    }
    return type == InputStream.class
        ? Request::stream
        : request -> validators.checked(request.json(type));
  }

  private Function<Request, @Nullable Object> body(Validators validators) {
    boolean optional = ValueType.raw(declared) == Optional.class;
    Function<Request, Object> reader =
        bodyReader(optional ? ValueType.element(declared) : declared, validators);
    if (!optional && !owner.isNullable()) {
      return reader;
    }
    return request -> {
      boolean absent =
          request.contentLength() == 0
              || (request.contentLength() < 0 && request.mimetype().isEmpty());
      Object value = absent ? null : reader.apply(request);
      return optional ? Optional.ofNullable(value) : value;
    };
  }

  private Function<Request, @Nullable Object> pathVariable(Rule rule) {
    boolean optional = ValueType.raw(declared) == Optional.class;
    Class<?> type = optional ? FieldBinder.itemType(declared) : ValueType.raw(declared);
    Map<String, String> variables = rule.variables();
    String name = nameIn(rule);
    if (name == null) {
      if (optional || owner.isNullable()) {
        return request -> optional ? Optional.empty() : null;
      }
      throw noSuchVariable(rule);
    }
    Object fixed = rule.defaults().get(name);
    boolean fits =
        fixed == null
            ? fits(variables.getOrDefault(name, ""), ValueType.boxed(type))
            : ValueType.convert(fixed, type) != null;
    if (!fits) {
      throw owner.mistake(
          "of type "
              + type.getSimpleName()
              + ", which cannot take what its rule "
              + rule.path()
              + " gives. Change the type or the converter.");
    }
    return request ->
        optional ? Optional.of(request.viewArg(name, type)) : request.viewArg(name, type);
  }

  /** An optional path variable that none of the view's rules has would be empty for ever. */
  void checkSupplied(List<Rule> rules) {
    if (source() == ViewInput.Source.PATH
        && rules.stream().allMatch(rule -> nameIn(rule) == null)) {
      throw noSuchVariable(rules.get(0));
    }
  }

  /** Those on the parameter, and in a record of values. Those inside a body are not its own. */
  List<String> constraints() {
    var found = new ArrayList<>(Constraints.on(parameter));
    if (source() != ViewInput.Source.BODY && ValueType.raw(declared).isRecord()) {
      found.addAll(Constraints.within(declared));
    }
    return found;
  }

  /** A constraint that nothing checks would let in what its author thinks is kept out. */
  void checkConstraints(Validators validators) {
    String install = "Add dewar-forms, and install Forms or call Forms.validateBodies(app).";
    if (validators.ofArguments.isEmpty()) {
      refuse(constraints(), install);
    }
    if (Modifier.isStatic(parameter.getDeclaringExecutable().getModifiers())) {
      refuse(
          Constraints.on(parameter),
          "Jakarta Validation ignores static methods, so take 'static' away.");
    }
    if (source() == ViewInput.Source.BODY && validators.ofBodies.isEmpty()) {
      refuse(Constraints.within(declared), install);
    }
  }

  private void refuse(List<String> constraints, String fix) {
    if (!constraints.isEmpty()) {
      throw owner.mistake(
          "whose constraint " + constraints.get(0) + " nothing would check. " + fix);
    }
  }

  private @Nullable String nameIn(Rule rule) {
    return Stream.of(owner.name(), TextValues.snakeCase(owner.name()))
        .filter(key -> rule.variables().containsKey(key) || rule.defaults().containsKey(key))
        .findFirst()
        .orElse(null);
  }

  private IllegalArgumentException noSuchVariable(Rule rule) {
    return owner.mistake(
        "but its rule "
            + rule.path()
            + " has no such variable."
            + Text.didYouMean(owner.name(), rule.variables().keySet())
            + " For a value from elsewhere, add @Query, @Form, @Header or @Body.");
  }

  private static boolean fits(String converter, Class<?> type) {
    boolean anything = type == String.class || type == Object.class;
    return anything
        || switch (converter) {
          case "int" -> Number.class.isAssignableFrom(type);
          case "float" ->
              Set.of(Double.class, Float.class, BigDecimal.class, Number.class).contains(type);
          case "uuid" -> type == UUID.class;
          case "default", "string", "path", "any" -> ValueType.of(type) != null;
          default -> true;
        };
  }
}
