package dev.dewar.pebble.internal.render;

import dev.dewar.internal.templates.TemplateEngine;
import dev.dewar.internal.templates.TextBuffer;
import dev.dewar.pebble.internal.text.Chars;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.internal.Text;
import java.io.Writer;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A compiled template. Safe for several threads. */
public final class Program implements TemplateEngine.Template {
  private static final int MAX_ANCESTORS = 100;

  private static final int MAX_USUAL_LENGTH = 32_768;

  /** Steps, with the size of the frame that they need. */
  record Body(Step step, int slots) {}

  final String name;
  final Map<String, Inheritance.Block> blocks;
  private final Body body;
  private final Supplier<Body> compilesDefinitions;

  /** Only what it extends, imports and sets. Compiled when a block is first rendered alone. */
  private volatile @Nullable Body definitions;

  /**
   * The room that a render starts with, which saves it from growing. Any thread's value will do.
   */
  private int usualLength;

  Program(
      String name,
      Body body,
      Supplier<Body> compilesDefinitions,
      Map<String, Inheritance.Block> blocks) {
    this.name = name;
    this.body = body;
    this.compilesDefinitions = compilesDefinitions;
    this.blocks = blocks;
  }

  @Override
  public void render(Map<String, ?> values, Map<String, ?> globals, Writer writer) {
    write(writer, out -> run(new Variables.Render(globals), values, null, out));
  }

  @Override
  public TemplateEngine.Template block(String block) {
    return (values, globals, writer) ->
        write(
            writer,
            out -> {
              var render = new Variables.Render(globals);
              Variables defined =
                  run(Program::definitions, render, values, null, Output.inMemory());
              Inheritance.Block found = defined.inheritance.find(block, 0);
              if (found == null) {
                String advice = Text.didYouMean(block, defined.inheritance.names());
                throw new TemplateException(
                    "There is no block " + Text.quote(block) + "." + advice, name, 1, null);
              }
              found.render(defined, 0, out);
            });
  }

  private Body definitions() {
    Body compiled = definitions;
    if (compiled == null) {
      compiled = compilesDefinitions.get();
      definitions = compiled;
    }
    return compiled;
  }

  private void write(Writer writer, Consumer<Output> rendering) {
    Output out =
        writer instanceof TextBuffer
            ? new Output(new Chars(usualLength), null)
            : new Output(new Chars(256), writer);
    try {
      rendering.accept(out);
      learnLength(out.text.length());
    } catch (StackOverflowError e) {
      throw new TemplateException(
          "A macro or an include calls itself without end, or a list holds itself.", name, 1, null);
    }
    if (writer instanceof TextBuffer whole) {
      whole.write(out.text.toString());
    }
    out.drain(false);
  }

  /** It seldom writes, so that threads which render one page do not fight over its cache line. */
  private void learnLength(int length) {
    int wanted = Math.min(length + length / 8 + 256, MAX_USUAL_LENGTH);
    if ((length > usualLength && wanted != usualLength) || wanted < usualLength / 2) {
      usualLength = wanted;
    }
  }

  /** Renders this template, then each that it extends, and returns what they have set. */
  Variables run(
      Variables.Render render, Map<String, ?> given, @Nullable Variables outer, Output out) {
    return run(program -> program.body, render, given, outer, out);
  }

  private Variables run(
      Function<Program, Body> part,
      Variables.Render render,
      Map<String, ?> given,
      @Nullable Variables outer,
      Output out) {
    var inheritance = new Inheritance();
    inheritance.add(blocks);
    var variables = new Variables(render, inheritance, given, outer);
    Program current = this;
    for (int depth = 0; depth < MAX_ANCESTORS; depth++) {
      Body chosen = part.apply(current);
      chosen.step.run(new Frame(chosen.slots, variables, null), out);
      current = inheritance.parent;
      if (current == null) {
        return variables;
      }
      inheritance.parent = null;
    }
    throw new TemplateException(
        "The template extends itself, directly or through others.", name, 1, null);
  }
}
