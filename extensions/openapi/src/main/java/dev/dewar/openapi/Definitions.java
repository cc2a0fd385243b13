package dev.dewar.openapi;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.node.ObjectNode;

/**
 * The schemas that have a name, and the references to them. A name depends on which other types the
 * document has, so references are filled in by {@link #settle}.
 */
final class Definitions {
  /**
   * @param itself whether it is a class without its subclasses, where the document also has it with
   */
  record Subject(JavaType type, Direction direction, boolean itself) {
    Subject in(Direction other) {
      return new Subject(type, other, itself);
    }
  }

  private record Link(ObjectNode holder, String key, Subject target, @Nullable Subject within) {}

  private static final String FOLDER = "#/components/schemas/";

  private final ObjectNode published;
  private final Map<Subject, ObjectNode> schemas = new LinkedHashMap<>();
  private final Map<Subject, String> names = new HashMap<>();
  private final List<Link> links = new ArrayList<>();
  private @Nullable Subject current;

  /** Writes into the object that is the document's {@code components/schemas}. */
  Definitions(ObjectNode published) {
    this.published = published;
  }

  ObjectNode reference(Subject subject, Supplier<ObjectNode> describe) {
    ObjectNode reference = Nodes.empty();
    link(reference, "$ref", subject);
    if (!schemas.containsKey(subject)) {
      // It may refer to itself.
      ObjectNode schema = Nodes.empty();
      schemas.put(subject, schema);
      Subject outer = current;
      current = subject;
      schema.setAll(describe.get());
      current = outer;
    }
    return reference;
  }

  /**
   * Until it is settled, a link is the same for both directions, so that schemas can be compared.
   */
  void link(ObjectNode holder, String key, Subject target) {
    holder.put(key, target.type.toCanonical() + target.itself);
    links.add(new Link(holder, key, target, current));
  }

  /** Returns the schema of a subject that has been referred to. */
  ObjectNode schemaOf(Subject subject) {
    return requireNonNull(schemas.get(subject));
  }

  /** Names the schemas that have no name yet, and fills in the references to them. */
  void settle() {
    Set<Subject> differing = differingRequests();
    var typeNames = new TypeNames(schemas.keySet().stream().map(Subject::type).toList());
    var fresh = new TreeMap<String, ObjectNode>();
    List<Subject> unnamed =
        schemas.keySet().stream()
            .filter(subject -> !names.containsKey(subject))
            // The plain names are given out first.
            .sorted(
                Comparator.<Subject, Boolean>comparing(differing::contains)
                    .thenComparing(subject -> subject.type.toCanonical()))
            .toList();
    for (Subject subject : unnamed) {
      Subject twin =
          subject.in(
              subject.direction == Direction.REQUEST ? Direction.RESPONSE : Direction.REQUEST);
      if (names.containsKey(twin) && !differing.contains(subject.in(Direction.REQUEST))) {
        names.put(subject, names.get(twin));
        continue;
      }
      String name =
          typeNames.of(subject.type)
              + (subject.itself ? "Itself" : "")
              + (differing.contains(subject) ? "Input" : "");
      while (published.has(name) || fresh.containsKey(name)) {
        name += subject.direction == Direction.REQUEST ? "Request" : "Response";
      }
      names.put(subject, name);
      fresh.put(name, schemaOf(subject));
    }
    published.setAll(fresh);
    links.forEach(link -> link.holder.put(link.key, FOLDER + names.get(link.target)));
  }

  /** Those whose type is also in a response, with another schema or with a part that has one. */
  private Set<Subject> differingRequests() {
    Set<Subject> shared =
        schemas.keySet().stream()
            .filter(
                subject ->
                    subject.direction == Direction.REQUEST
                        && schemas.containsKey(subject.in(Direction.RESPONSE)))
            .collect(toSet());
    var differing = new HashSet<Subject>();
    shared.stream()
        .filter(subject -> !schemaOf(subject).equals(schemaOf(subject.in(Direction.RESPONSE))))
        .forEach(differing::add);
    int known = 0;
    while (known < differing.size()) {
      known = differing.size();
      for (Link link : links) {
        if (differing.contains(link.target) && shared.contains(link.within)) {
          differing.add(link.within);
        }
      }
    }
    return differing;
  }
}
