package dev.dewar.pebble;

import dev.dewar.toolkit.security.Markup;
import io.pebbletemplates.pebble.extension.NodeVisitor;
import io.pebbletemplates.pebble.node.BodyNode;
import io.pebbletemplates.pebble.node.RenderableNode;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** A Pebble node that can be written as a lambda. */
@FunctionalInterface
interface Step extends RenderableNode {
  Step NOTHING = (self, out, context) -> {};

  @Override
  default void accept(NodeVisitor visitor) {
    visitor.visit(this);
  }

  /** What this step writes, with variables of its own. It is markup if its values were escaped. */
  default CharSequence capture(
      PebbleTemplateImpl self, EvaluationContextImpl context, boolean escaped) {
    var out = new StringWriter();
    context.getScopeChain().pushScope();
    try {
      render(self, out, context);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      context.getScopeChain().popScope();
    }
    return escaped ? Markup.of(out.toString()) : out.toString();
  }

  default BodyNode asBody(int line) {
    return new BodyNode(line, List.of(this));
  }
}
