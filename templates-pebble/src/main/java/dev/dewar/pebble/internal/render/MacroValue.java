package dev.dewar.pebble.internal.render;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.internal.values.Attributed;
import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A macro, ready to be called. It sees the variables of the place where it was defined. */
record MacroValue(Definition definition, Frame home) implements Invocable, Attributed {
  /**
   * A compiled macro. Its parameters have the first slots.
   *
   * @param fallbacks null for a parameter that has none
   * @param special the slots of those among caller, varargs and kwargs that its body reads
   */
  record Definition(
      String name,
      List<String> parameters,
      List<@Nullable Term> fallbacks,
      Map<String, Integer> special,
      Step body,
      int slots,
      Escaper escaper) {}

  @Override
  public Object call(Arguments arguments) {
    var frame = new Frame(definition.slots, home.variables, home);
    bind(arguments, frame);
    Output out = Output.inMemory();
    definition.body.run(frame, out);
    return Escaping.written(out.text.toString(), definition.escaper.isOn(frame));
  }

  private void bind(Arguments arguments, Frame frame) {
    List<String> parameters = definition.parameters;
    List<@Nullable Object> positional = arguments.positional();
    var named = new LinkedHashMap<>(arguments.named());
    var unset = new BitSet();
    for (int i = 0; i < parameters.size(); i++) {
      String parameter = parameters.get(i);
      if (i < positional.size()) {
        frame.set(i, positional.get(i));
      } else if (named.containsKey(parameter)) {
        frame.set(i, named.remove(parameter));
      } else {
        unset.set(i);
      }
    }
    bindRest(
        positional.subList(Math.min(parameters.size(), positional.size()), positional.size()),
        named,
        frame);
    // After all that was given, since a default may name any other parameter.
    for (int i = unset.nextSetBit(0); i >= 0; i = unset.nextSetBit(i + 1)) {
      Term fallback = definition.fallbacks.get(i);
      frame.set(i, fallback == null ? new Undefined(parameters.get(i)) : fallback.evaluate(frame));
    }
  }

  private void bindRest(
      List<@Nullable Object> positional, Map<String, @Nullable Object> named, Frame frame) {
    Integer caller = definition.special.get("caller");
    if (caller != null) {
      frame.set(
          caller, named.containsKey("caller") ? named.remove("caller") : new Undefined("caller"));
    }
    Integer varargs = definition.special.get("varargs");
    if (varargs != null) {
      frame.set(varargs, new Tuple(positional));
    } else if (!positional.isEmpty()) {
      throw new IllegalArgumentException(
          "The macro "
              + definition.name
              + " takes at most "
              + definition.parameters.size()
              + " arguments.");
    }
    Integer kwargs = definition.special.get("kwargs");
    if (kwargs != null) {
      frame.set(kwargs, named);
    } else if (!named.isEmpty()) {
      throw new IllegalArgumentException(
          "The macro "
              + definition.name
              + " takes "
              + definition.parameters
              + ", each at most once, and not "
              + named.keySet()
              + ".");
    }
  }

  @Override
  public @Nullable Object get(String name) {
    return switch (name) {
      case "name" -> definition.name.equals("caller") ? null : definition.name;
      case "arguments" -> new Tuple(definition.parameters);
      case "catch_kwargs" -> definition.special.containsKey("kwargs");
      case "catch_varargs" -> definition.special.containsKey("varargs");
      case "caller" -> definition.special.containsKey("caller");
      case "explicit_caller" -> definition.parameters.contains("caller");
      default -> new Undefined(name);
    };
  }

  @Override
  public String toString() {
    return "<Macro "
        + (definition.name.equals("caller") ? "anonymous" : Values.literal(definition.name))
        + ">";
  }
}
