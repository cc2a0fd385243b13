package dev.dewar.forms;

import static dev.dewar.forms.internal.validation.Messages.gettext;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.forms.internal.validation.Messages;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.jspecify.annotations.Nullable;

/**
 * One value of an entity, as its mapping describes it: what it holds, whether it may be written,
 * and how it becomes text and comes back. Get it from an {@link EntityModel}. Immutable.
 */
public final class EntityField {
  /** What a field holds. */
  public enum Kind {
    /** A text, a number, a date, a constant, or a class that {@link Forms#fieldType} adds. */
    VALUE,

    /** A list or a set of such values. */
    VALUES,

    /** Another entity. */
    REFERENCE,

    /** A list or a set of entities. */
    REFERENCES,

    /** A {@code byte[]}. */
    BYTES,

    /** What has no text to read it from, such as a map. It can only be shown. */
    OTHER
  }

  private static final Pattern SECRET_WORDS =
      Pattern.compile(
          "pass(word|wd|phrase|code)|((token|secret)|\\b(pwd|hash(ed|e)?|salt|t?otp|credential"
              + "|(api|private|access|signing|encryption|session) ?key"
              + "|(recovery|backup|reset|verification|confirmation|activation) code))s?\\d*\\b");

  final AttributePath path;
  final ColumnLimits limits;
  final Component component;

  /** The entity class that has it, which may be a subclass of the one described. */
  final Class<?> owner;

  /** Whether its texts are those of its column, for want of better. */
  final boolean isReadThroughConverter;

  private final EntityModels models;
  private final Kind kind;
  private final Writability writability;
  private final boolean isKey;
  private final boolean isSecret;

  EntityField(
      EntityModels models,
      Class<?> owner,
      AttributePath path,
      Writability writability,
      boolean isKey) {
    this.models = models;
    this.owner = owner;
    this.path = path;
    this.isKey = isKey;
    limits = new ColumnLimits(path);
    Class<?> item = itemClass(path.last());
    FieldType known = models.types.getOrDefault(item, ValueTypes.of(item, limits.column));
    FieldType custom =
        known == null && !Parsing.reads(item) ? ValueTypes.throughConverter(limits.column) : known;
    isReadThroughConverter = known == null && custom != null;
    kind = kindOf(path.last(), custom != null || Parsing.reads(item));
    this.writability = kind == Kind.OTHER ? Writability.NEVER : writability;
    boolean required = isKey || needsValue();
    component =
        new Component(
            path.last().getAttributeName(),
            shapeOf(required, item),
            item,
            path.annotations(),
            custom,
            required && !(item == String.class && hasDefault()),
            usualControl(item, required));
    isSecret = holdsASecret();
  }

  private static ModelPart itemPart(AttributeMapping mapping) {
    return mapping instanceof PluralAttributeMapping many ? many.getElementDescriptor() : mapping;
  }

  private static Class<?> itemClass(AttributeMapping mapping) {
    Class<?> mapped = Component.boxed(itemPart(mapping).getJavaType().getJavaTypeClass());
    Class<?> declared = AttributePath.declaredClass(mapping);
    return java.util.Date.class.isAssignableFrom(declared) ? declared : mapped;
  }

  private static Kind kindOf(AttributeMapping mapping, boolean hasText) {
    Class<?> declared = AttributePath.declaredClass(mapping);
    boolean isBasic = itemPart(mapping).asBasicValuedModelPart() != null;
    if (mapping instanceof PluralAttributeMapping) {
      if (!Collection.class.isAssignableFrom(declared)) {
        return Kind.OTHER;
      }
      if (itemPart(mapping) instanceof EntityValuedModelPart) {
        return Kind.REFERENCES;
      }
      return isBasic && hasText ? Kind.VALUES : Kind.OTHER;
    }
    if (mapping instanceof EntityAssociationMapping) {
      return Kind.REFERENCE;
    }
    if (declared == byte[].class) {
      return Kind.BYTES;
    }
    return isBasic && hasText ? Kind.VALUE : Kind.OTHER;
  }

  private boolean needsValue() {
    if (isMany() || Writability.isInverse(path.last())) {
      return false;
    }
    if (limits.column != null && !limits.column.isNullable()) {
      return true;
    }
    // An embedded value may be left out as a whole.
    if (isEmbedded()) {
      return false;
    }
    return !path.last().getAttributeMetadata().isNullable()
        || isPrimitive()
        || path.annotation(MapsId.class).isPresent();
  }

  private Class<?> shapeOf(boolean required, Class<?> item) {
    if (isMany()) {
      return List.class;
    }
    return required ? item : Optional.class;
  }

  private Input.Type usualControl(Class<?> item, boolean required) {
    if (isMany()) {
      return isRelation() || item.isEnum() ? Input.Type.AUTO : Input.Type.TEXT;
    }
    // A box has no way to say null.
    if (item == Boolean.class && !required) {
      return Input.Type.SELECT;
    }
    return item == String.class && limits.length() > ColumnLimits.USUAL_LENGTH
        ? Input.Type.TEXTAREA
        : Input.Type.AUTO;
  }

  /** Returns its name, with dots where it lies in an embedded value or another entity. */
  public String name() {
    return path.name();
  }

  /** Returns its name in words, or the label of its {@link Input}, in the user's language. */
  public String label() {
    if (path.steps().size() == 1 || isKey) {
      return gettext(component.label());
    }
    return component
        .annotation(Input.class)
        .map(Input::label)
        .filter(label -> !label.isEmpty() && !path.leavesItsEntity())
        .map(Messages::gettext)
        .orElseGet(() -> gettext(Messages.capitalized(wordsOf(name()))));
  }

  static String wordsOf(String name) {
    return name.replaceAll("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[_.]", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  /** Returns the help of its {@link Input}, and a word on the zone of a point in time. */
  public String help() {
    return Stream.concat(
            component.annotation(Input.class).map(Input::help).stream()
                .filter(help -> !help.isEmpty())
                .map(Messages::gettext),
            isMoment() ? Stream.of(gettext("In UTC.")) : Stream.empty())
        .collect(joining(" "));
  }

  /** Returns what it holds. */
  public Kind kind() {
    return kind;
  }

  /** Returns the class of its value, or of each item; the wrapper of a primitive. */
  public Class<?> type() {
    return component.item();
  }

  /**
   * Returns the entity that it refers to.
   *
   * @throws IllegalStateException unless it {@link #isRelation is a relation}
   */
  public EntityModel<?> target() {
    if (!isRelation()) {
      throw new IllegalStateException(this + " refers to no entity.");
    }
    return models.of(type());
  }

  /** Says whether it holds one entity or several. */
  public boolean isRelation() {
    return kind == Kind.REFERENCE || kind == Kind.REFERENCES;
  }

  /** Says whether it holds a list or a set. */
  public boolean isMany() {
    return kind == Kind.VALUES || kind == Kind.REFERENCES;
  }

  /** Says whether each row in it belongs to this one alone, as in a one-to-many relation. */
  public boolean holdsChildren() {
    return kind == Kind.REFERENCES
        ? path.annotation(OneToMany.class).isPresent()
        : mappedBy().isPresent();
  }

  /** Says whether it is the id, or a part of it. */
  public boolean isKey() {
    return isKey;
  }

  /** Says whether a user must give it a value. */
  public boolean isRequired() {
    return refusesNull() && !mayBeEmpty();
  }

  boolean refusesNull() {
    boolean demanded = isEmbedded() ? component.demanded() : component.demandsValue();
    // There is no telling what a @PrePersist method sets, but it is the usual place to make these.
    boolean mayBeMade =
        (isKey || type() == UUID.class) && !isRelation() && Members.hasCallbackOnInsert(owner);
    return demanded && !mayBeMade;
  }

  /** Says whether a blank is stored as an empty text, as it is for one with such a default. */
  boolean mayBeEmpty() {
    if (type() != String.class || kind != Kind.VALUE || isKey || path.leavesItsEntity()) {
      return false;
    }
    if (component.annotation(NotBlank.class).isPresent()
        || component.annotation(NotEmpty.class).isPresent()) {
      return false;
    }
    return hasDefault()
        || (refusesNull() && "".equals(models.of(owner).blank().map(this::get).orElse(null)));
  }

  /** Says whether a new row takes a value for it. One that is generated does not. */
  public boolean isInsertable() {
    return writability.onInsert();
  }

  /** Says whether it is an id that the database or Hibernate chooses. */
  public boolean isGeneratedKey() {
    return isKey && Writability.isGeneratedKey(path);
  }

  /** Says whether a stored row takes a new value for it. */
  public boolean isUpdatable() {
    return writability.onUpdate();
  }

  /**
   * Says whether it seems to hold a password, a hash, a token or a key: by a word of its name, or
   * by {@code @Input(type = PASSWORD)}.
   */
  public boolean isSecret() {
    return isSecret;
  }

  /** Says whether a name has a word in it that secrets are called by. */
  public static boolean seemsSecret(String name) {
    return SECRET_WORDS.matcher(wordsOf(name)).find();
  }

  private boolean holdsASecret() {
    boolean canHoldOne =
        type() == String.class
            || type() == UUID.class
            || kind == Kind.BYTES
            || kind == Kind.OTHER
            || (component.custom() != null && limits.isConverted());
    return component
            .annotation(Input.class)
            .filter(it -> it.type() == Input.Type.PASSWORD)
            .isPresent()
        || (canHoldOne && seemsSecret(withinItsEntity()));
  }

  private String withinItsEntity() {
    String name = "";
    for (AttributeMapping step : path.steps()) {
      name = step instanceof EntityAssociationMapping ? "" : name + " " + step.getAttributeName();
    }
    return name;
  }

  /** Says whether a database can compare it and sort by it. */
  public boolean isComparable() {
    return kind != Kind.BYTES
        && kind != Kind.OTHER
        && (limits.column == null
            || !(limits.column.isLob() || limits.column.getJdbcMapping().getJdbcType().isJson()));
  }

  /** Says whether it holds text that a database can search in, which a converted one is not. */
  public boolean isSearchable() {
    return type() == String.class && isComparable() && !limits.isConverted();
  }

  /** Says whether the rows of this class have it. A subclass's field is not in every row. */
  public boolean appliesTo(Class<?> entityClass) {
    return owner.isAssignableFrom(entityClass);
  }

  /** Returns the entities that its name leads through; none for an entity's own field. */
  public List<EntityModel<?>> through() {
    return path.parent().steps().stream()
        .filter(EntityAssociationMapping.class::isInstance)
        .<EntityModel<?>>map(step -> models.of(itemClass(step)))
        .toList();
  }

  /** Returns the field of the {@link #target} that stores this relation, if this side does not. */
  public Optional<EntityField> mappedBy() {
    return isRelation() ? Relations.mappedBy(path).flatMap(target()::find) : Optional.empty();
  }

  /** Returns the type of the HTML input for one value, or "select" or "textarea". */
  public String inputType() {
    if (kind == Kind.BYTES) {
      return "file";
    }
    Input.Type control = control();
    if (component.custom() != null && control == Input.Type.TEXT) {
      return component.custom().inputType();
    }
    return switch (control) {
      case SELECT, RADIO -> "select";
      case TEXTAREA -> "textarea";
      case CHECKBOX -> type() == Boolean.class && component.demanded() ? "checkbox" : "select";
      default -> Controls.inputType(control);
    };
  }

  private Input.Type control() {
    if (isMany()) {
      return new Component(
              component.name(),
              type(),
              type(),
              List.of(),
              component.custom(),
              true,
              Input.Type.AUTO)
          .type(false);
    }
    return component.type(false);
  }

  /** Returns the labels of a boolean's or an enum's values, by their texts; else an empty map. */
  public Map<String, String> choices() {
    if (type() == Boolean.class) {
      var choices = new LinkedHashMap<String, String>();
      choices.put("true", gettext("Yes"));
      choices.put("false", gettext("No"));
      return choices;
    }
    return requireNonNullElse(component.ownChoices(), Map.of());
  }

  /** Returns what an entity holds in it, whatever the user may see. */
  public @Nullable Object get(Object entity) {
    return path.get(entity);
  }

  /**
   * Reads one value, or one item. For a relation it returns the key, in its usual spelling.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public Object read(String text) {
    if (isRelation()) {
      return target()
          .keys()
          .normalized(text)
          .orElseThrow(() -> new IllegalArgumentException(gettext("This is not a valid value.")));
    }
    if (kind == Kind.BYTES || kind == Kind.OTHER) {
      throw new IllegalStateException(this + " cannot be read from text.");
    }
    try {
      return component.read(text, Input.Type.TEXT);
    } catch (Parsing.Refused refusal) {
      throw new IllegalArgumentException(requireNonNull(refusal.getMessage()), refusal);
    }
  }

  /**
   * Returns the texts that {@link #read} takes: none for null, and one for each item. An entity
   * gives its key. Those of a set are sorted.
   */
  public List<String> texts(@Nullable Object value) {
    if (value == null) {
      return List.of();
    }
    Stream<?> items = isMany() ? Members.items(value) : Stream.of(value);
    Stream<String> texts = items.map(this::textOf);
    return isMany() && !isOrdered() ? texts.sorted().toList() : texts.toList();
  }

  /** An entity may stand as its key. */
  String textOf(Object item) {
    if (isRelation()) {
      return type().isInstance(item) ? target().keyOf(item) : item.toString();
    }
    return component.write(item);
  }

  /** Says whether two values would be stored differently. */
  boolean differs(@Nullable Object one, @Nullable Object other) {
    if (kind == Kind.BYTES) {
      return !Objects.deepEquals(one, other);
    }
    if (one instanceof BigDecimal first && other instanceof BigDecimal second) {
      return first.compareTo(second) != 0;
    }
    return !texts(one).equals(texts(other));
  }

  /** Says whether the database keeps the order of its items. */
  public boolean isOrdered() {
    return path.last() instanceof PluralAttributeMapping many
        && many.getIndexDescriptor() != null
        && !Set.class.isAssignableFrom(AttributePath.declaredClass(many));
  }

  /** Says whether it is a point in time, whose text is in UTC. */
  public boolean isMoment() {
    return ValueTypes.isMoment(component.custom());
  }

  boolean isEmbedded() {
    return path.steps().size() > 1;
  }

  boolean isPrimitive() {
    return AttributePath.declaredClass(path.last()).isPrimitive();
  }

  /** A text with a default may be left empty. */
  boolean hasDefault() {
    return path.annotations().stream()
        .map(Annotation::annotationType)
        .anyMatch(ColumnDefault.class::equals);
  }

  /** Returns the same field as seen from an entity that refers to its own. */
  EntityField behind(EntityField reference) {
    return new EntityField(
        models, reference.owner, reference.path.then(path), Writability.NEVER, false);
  }

  /** Says whether it is the same attribute of the same class. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EntityField field && field.owner == owner && field.path.equals(path);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }

  /** Returns its class and its name, as in "Article.title". */
  @Override
  public String toString() {
    return owner.getSimpleName() + "." + name();
  }
}
