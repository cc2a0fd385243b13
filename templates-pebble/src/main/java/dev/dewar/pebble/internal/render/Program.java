package dev.dewar.pebble.internal.render;

import dev.dewar.internal.templates.TemplateEngine;
import dev.dewar.internal.templates.TextBuffer;
import dev.dewar.templating.TemplateException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled template. Immutable. */
public final class Program implements TemplateEngine.Template {
  private static final int MAX_ANCESTORS = 100;

  final String name;
  final Map<String, Inheritance.Block> blocks;
  private final Step body;
  private final int slots;

  Program(String name, Step body, int slots, Map<String, Inheritance.Block> blocks) {
    this.name = name;
    this.body = body;
    this.slots = slots;
    this.blocks = blocks;
  }

  @Override
  public void render(Map<String, ?> values, Map<String, ?> globals, Writer writer) {
    Output out =
        writer instanceof TextBuffer buffer
            ? new Output(buffer.text(), null)
            : new Output(new StringBuilder(), writer);
    try {
      run(new Variables.Render(globals, new HashMap<>()), values, null, out);
    } catch (StackOverflowError e) {
      throw new TemplateException(
          "A macro or an include calls itself without end, or a list holds itself.", name, 1, null);
    }
    out.drain(false);
  }

  /** Renders this template, then each that it extends, and returns what they have set. */
  Variables run(
      Variables.Render render, Map<String, ?> given, @Nullable Variables outer, Output out) {
    var inheritance = new Inheritance();
    inheritance.add(blocks);
    var variables = new Variables(render, inheritance, given, outer);
    Program current = this;
    for (int depth = 0; depth < MAX_ANCESTORS; depth++) {
      current.body.run(new Frame(current.slots, variables, null), out);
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
