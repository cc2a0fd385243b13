package dev.dewar.pebble;

import io.pebbletemplates.pebble.extension.NodeVisitor;
import io.pebbletemplates.pebble.node.expression.Expression;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import org.jspecify.annotations.Nullable;

/** A Pebble expression that can be written as a lambda. */
@FunctionalInterface
interface Term extends Expression<Object> {
  @Override
  @Nullable Object evaluate(PebbleTemplateImpl self, EvaluationContextImpl context);

  /** A {@link Step} adds the line to whatever fails inside it. */
  @Override
  default int getLineNumber() {
    return 0;
  }

  @Override
  default void accept(NodeVisitor visitor) {
    visitor.visit(this);
  }
}
