package dev.dewar.pebble.internal.check;

import dev.dewar.toolkit.internal.Text;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Knows what Jinja's filters give, and which of their arguments name an attribute of the items. */
record FilterShapes(Members members, Members quiet, Shape input, Given arguments) {
  /** The shapes of a call's arguments. It is not {@code complete} if some are spread. */
  record Given(List<Shape> positional, Map<String, Shape> named, boolean complete) {
    @Nullable Shape get(int position, String name) {
      return position < positional.size() ? positional.get(position) : named.get(name);
    }

    @Nullable String text(int position, String name) {
      Shape shape = get(position, name);
      return shape == null ? null : shape.text();
    }
  }

  private static final int BY_NAME_ONLY = Integer.MAX_VALUE;

  Shape of(String filter) {
    Shape item = input.item();
    Shape same = input.widened().equals(Shapes.TEXT) ? Shapes.UNKNOWN : Shape.listOf(item);
    return switch (filter) {
      case "first", "last", "random" -> item;
      case "list", "reverse", "select", "reject" -> same;
      case "min", "max" -> checking(1, members, item);
      case "unique" -> checking(1, members, same);
      case "sort" -> checking(2, members, same);
      case "selectattr", "rejectattr" ->
          checking(0, Guards.asksForPresence(arguments.text(1, "")) ? quiet : members, same);
      case "sum" -> checking(0, members, Shapes.UNKNOWN);
      case "join" -> checking(1, members, Shapes.TEXT);
      case "map" -> Shape.listOf(attribute(BY_NAME_ONLY, unlessDefault(BY_NAME_ONLY)));
      case "groupby" ->
          Shape.listOf(
              new Shape.Fixed(
                  "A group", Map.of("grouper", attribute(0, unlessDefault(1)), "list", same)));
      case "batch", "slice" ->
          Shape.listOf(arguments.get(1, "fill_with") == null ? same : Shapes.UNKNOWN);
      case "items", "dictsort" -> input.pairs();
      case "attr" -> named(input, arguments.text(0, "name"), members);
      case "default", "d" -> orDefault(arguments.get(0, "default_value"));
      case "length", "count", "wordcount" -> Shapes.NUMBER;
      case "upper",
          "lower",
          "title",
          "capitalize",
          "trim",
          "truncate",
          "replace",
          "striptags",
          "string",
          "urlencode",
          "format" ->
          Shapes.TEXT;
      default -> Shapes.UNKNOWN;
    };
  }

  private Shape orDefault(@Nullable Shape fallback) {
    boolean emptyList = Shape.listOf(Shapes.UNKNOWN).equals(fallback);
    return fallback == null || emptyList ? input.widened() : input.or(fallback).widened();
  }

  private Shape checking(int position, Members lookUp, Shape result) {
    attribute(position, lookUp);
    return result;
  }

  private Members unlessDefault(int position) {
    return arguments.get(position, "default") == null ? members : quiet;
  }

  /**
   * Looks up the attribute that an argument names. For sorting there may be several, with commas.
   */
  private Shape attribute(int position, Members lookUp) {
    return named(input.item(), arguments.text(position, "attribute"), lookUp);
  }

  private static Shape named(Shape owner, @Nullable String paths, Members lookUp) {
    return paths == null
        ? Shapes.UNKNOWN
        : Text.split(paths, ',').stream()
            .map(path -> lookUp.path(owner, path.strip()))
            .reduce(Shape::or)
            .orElseThrow();
  }
}
