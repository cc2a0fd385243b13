package dev.dewar.pebble.internal.render;

import dev.dewar.pebble.internal.syntax.Node;
import java.util.List;

/** Compiles the statements that an expression or another statement holds. */
@FunctionalInterface
interface Bodies {
  Step compile(List<Node> body, Scope scope);
}
