package dev.dewar.pebble.internal.render;

import static java.util.Objects.requireNonNull;

import dev.dewar.pebble.internal.values.Attributed;
import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import org.jspecify.annotations.Nullable;

/** A block as a value, such as {@code super} or {@code self.title}. Calling it renders it. */
record BlockValue(Variables variables, String name, int level, boolean escapes)
    implements Invocable, Attributed {
  /**
   * What {@code self} is: the blocks by their names. Calling it is Pebble's {@code block(name)}.
   */
  record Self(Variables variables, boolean escapes) implements Invocable, Attributed {
    @Override
    public Object get(String name) {
      return of(variables, name, 0, escapes);
    }

    @Override
    public @Nullable Object call(Arguments arguments) {
      return invoke(Values.text(arguments.allowOnly("name").get(0, "name")), Arguments.NONE);
    }

    /** As in Pebble, a block that no template has is empty. */
    @Override
    public Object invoke(String name, Arguments arguments) {
      return get(name) instanceof BlockValue block ? block.call(arguments) : "";
    }

    @Override
    public String toString() {
      return "<TemplateReference>";
    }
  }

  static Object of(Variables variables, String name, int level, boolean escapes) {
    if (variables.inheritance.find(name, level) != null) {
      return new BlockValue(variables, name, level, escapes);
    }
    return new Undefined(level == 0 ? name : "super");
  }

  @Override
  public Object call(Arguments arguments) {
    arguments.allowOnly();
    Output out = Output.inMemory();
    requireNonNull(variables.inheritance.find(name, level)).render(variables, level, out);
    return Escaping.written(out.text.toString(), escapes);
  }

  @Override
  public Object get(String attribute) {
    return switch (attribute) {
      case "super" -> of(variables, name, level + 1, escapes);
      case "name" -> name;
      default -> new Undefined(attribute);
    };
  }

  @Override
  public String toString() {
    return "<BlockReference " + Values.literal(name) + ">";
  }
}
