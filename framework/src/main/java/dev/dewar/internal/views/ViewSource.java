package dev.dewar.internal.views;

import static java.util.Objects.requireNonNull;

import dev.dewar.MethodView;
import dev.dewar.SetupException;
import dev.dewar.View;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.routing.Rule;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a route calls. Equal targets may share an endpoint. */
public sealed interface ViewSource {
  /** Throws {@link IllegalArgumentException} if the target cannot serve the rule. */
  View bind(Rule rule, Decorators decorators, Validators validators);

  /** Like {@link #bind}, for what only the whole app and all of the target's rules can show. */
  default void check(List<Rule> rules, Validators validators) {}

  /** The Java method that answers an HTTP method; null for a lambda. */
  default @Nullable Reflected methodFor(String httpMethod) {
    return null;
  }

  /** A view that was given as code. */
  record Lambda(View view) implements ViewSource {
    // Written out, since a record's own are linked at run time, which slows every start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Lambda lambda && view.equals(lambda.view);
    }

    @Override
    public int hashCode() {
      return view.hashCode();
    }

    @Override
    public View bind(Rule rule, Decorators decorators, Validators validators) {
      return view;
    }
  }

  /** A method whose parameters are filled from the request. */
  record Reflected(Object instance, Method method) implements ViewSource {
    @Override
    public View bind(Rule rule, Decorators decorators, Validators validators) {
      List<Function<Request, @Nullable Object>> arguments =
          parameters().map(parameter -> parameter.bind(rule, validators)).toList();
      ReturnTypes.check(method.getReturnType(), toString());
      boolean constrained = parameters().anyMatch(parameter -> !parameter.constraints().isEmpty());
      if (!method.trySetAccessible()) {
        throw new IllegalArgumentException(
            this
                + " cannot be called. Make it and its class public, or open its package to"
                + " dev.dewar.");
      }
      return Decorators.apply(
          decorators.declaredOn(instance, method),
          request -> {
            @Nullable Object[] values = new Object[arguments.size()];
            for (int i = 0; i < values.length; i++) {
              values[i] = arguments.get(i).apply(request);
            }
            if (constrained) {
              validators.ofArguments.forEach(
                  validator -> validator.validate(instance, method, values));
            }
            return invoke(values);
          });
    }

    @Override
    public void check(List<Rule> rules, Validators validators) {
      parameters().forEach(parameter -> parameter.checkSupplied(rules));
      parameters().forEach(parameter -> parameter.checkConstraints(validators));
    }

    @Override
    public Reflected methodFor(String httpMethod) {
      return this;
    }

    public List<Input> inputs(Rule rule) {
      return parameters().flatMap(parameter -> parameter.inputs(rule).stream()).toList();
    }

    /** Null unless the method declares a result that is written as JSON. */
    public @Nullable Type jsonResult() {
      Type result = Generics.resolve(method.getGenericReturnType(), instance.getClass());
      return ReturnTypes.isJson(ValueType.raw(result)) ? result : null;
    }

    private Stream<ParameterBinder> parameters() {
      return Stream.of(method.getParameters())
          .map(
              parameter ->
                  new ParameterBinder(
                      new ViewParameter(
                          toString(),
                          parameter,
                          Generics.resolve(
                              parameter.getParameterizedType(), instance.getClass()))));
    }

    private @Nullable Object invoke(@Nullable Object[] values) throws Exception {
      try {
        Object result = method.invoke(instance, values);
        return method.getReturnType() == void.class ? Response.empty() : result;
      } catch (InvocationTargetException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof Exception cause ? cause : e;
      }
    }

    @Override
    public String toString() {
      return Methods.describe(method);
    }
  }

  /** A {@link MethodView}, by HTTP method. */
  record ByMethod(Map<String, Reflected> methods) implements ViewSource {
    private static final Set<String> NAMES =
        Set.of("get", "head", "post", "put", "patch", "delete", "options");

    public static ByMethod of(MethodView view) {
      var methods = new TreeMap<String, Reflected>();
      for (Method method : Methods.methodsOf(view.getClass())) {
        if (NAMES.contains(method.getName())
            && !Modifier.isPrivate(method.getModifiers())
            && methods.put(Text.upper(method.getName()), new Reflected(view, method)) != null) {
          throw new SetupException(
              view.getClass().getName()
                  + " has two methods named "
                  + method.getName()
                  + ". Rename one, or make it private.");
        }
      }
      if (methods.isEmpty()) {
        throw new SetupException(
            view.getClass().getName()
                + " needs a method named get, post, put, patch or delete that is not private.");
      }
      return new ByMethod(methods);
    }

    @Override
    public @Nullable Reflected methodFor(String name) {
      return methods.get(name.equals("HEAD") && !methods.containsKey(name) ? "GET" : name);
    }

    @Override
    public void check(List<Rule> rules, Validators validators) {
      methods.values().forEach(method -> method.check(rules, validators));
    }

    @Override
    public View bind(Rule rule, Decorators decorators, Validators validators) {
      var views = new HashMap<String, View>();
      for (String name : rule.allowedMethods()) {
        Reflected method = methodFor(name);
        if (method != null) {
          views.put(name, method.bind(rule, decorators, validators));
        } else if (!rule.implies(name)) {
          throw new IllegalArgumentException(
              "The rule "
                  + rule
                  + " takes "
                  + name
                  + ", but its MethodView has no method "
                  + Text.lower(name)
                  + ".");
        }
      }
      return request -> requireNonNull(views.get(request.method())).handle(request);
    }
  }
}
