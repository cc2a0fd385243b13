package dev.dewar.rest;

import dev.dewar.SetupException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The members of a JSON object, in which the parts of an embedded value are an object again. */
sealed interface Shape {
  /** One value, or one array of values. */
  record Leaf(Property property) implements Shape {
    @Override
    public Stream<Property> properties() {
      return Stream.of(property);
    }
  }

  /** An object. */
  record Branch(Map<String, Shape> members) implements Shape {
    /**
     * Arranges properties by their paths.
     *
     * @throws SetupException if two have one name
     */
    static Branch of(List<Property> properties) {
      var root = new Branch(new LinkedHashMap<>());
      properties.forEach(property -> root.add(property, 0));
      return root;
    }

    private void add(Property property, int depth) {
      boolean isLast = depth == property.path().size() - 1;
      Shape member =
          members.computeIfAbsent(
              property.path().get(depth),
              name -> isLast ? new Leaf(property) : new Branch(new LinkedHashMap<>()));
      if (member instanceof Branch inner && !isLast) {
        inner.add(property, depth + 1);
      } else if (!(member instanceof Leaf leaf && leaf.property.field().equals(property.field()))) {
        throw new SetupException(
            "%s and another field are both '%s' in JSON. Rename one with @JsonProperty."
                .formatted(property.field(), property.name()));
      }
    }

    /** Returns the shape with only some of its properties. */
    Branch with(Predicate<Property> isKept) {
      return of(properties().filter(isKept).toList());
    }

    @Override
    public Stream<Property> properties() {
      return members.values().stream().flatMap(Shape::properties);
    }
  }

  Stream<Property> properties();
}
