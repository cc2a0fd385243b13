package dev.dewar.forms;

import static dev.dewar.database.Database.db;
import static dev.dewar.forms.internal.validation.Messages.gettext;

import dev.dewar.forms.internal.validation.Messages;
import jakarta.persistence.Entity;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * The description of an entity that its forms, the admin and the REST API share: its fields, and
 * the key and the label of each row. It needs the extension {@code Database}. Immutable.
 *
 * <pre>{@code
 * EntityModel<Article> articles = EntityModel.of(Article.class);
 * boolean required = articles.field("title").isRequired();
 * }</pre>
 */
public final class EntityModel<E> {
  final EntityPersister mapping;
  private final EntityModels models;
  private final Class<E> type;
  private final List<EntityField> fields;
  private final @Nullable EntityField version;

  /** It turns false once its {@code toString} is seen to list its fields. */
  final AtomicBoolean hasOwnText;

  /** Made late, since it needs the entities that the id refers to. */
  private volatile @Nullable EntityKeys keys;

  EntityModel(EntityModels models, Class<E> type, EntityPersister mapping) {
    this.models = models;
    this.type = type;
    this.mapping = mapping;
    var finder = new FieldFinder(models, mapping);
    fields = finder.fields();
    version = finder.version().orElse(null);
    hasOwnText = new AtomicBoolean(Members.hasOwnText(type));
  }

  /**
   * Returns the description of an entity of the current app.
   *
   * @throws IllegalArgumentException if the class is none
   */
  public static <E> EntityModel<E> of(Class<E> type) {
    return EntityModels.current().of(type);
  }

  /** Returns the description of a row's own class, which may be a subclass of this one. */
  @SuppressWarnings("unchecked") // The row is an E.
  public EntityModel<? extends E> modelOf(Object entity) {
    return (EntityModel<? extends E>) models.of(Hibernate.getClass(entity));
  }

  /** Returns the class. */
  public Class<E> type() {
    return type;
  }

  /** Returns its name in queries. */
  public String name() {
    Entity declared = type.getAnnotation(Entity.class);
    return declared == null || declared.name().isEmpty() ? type.getSimpleName() : declared.name();
  }

  /** A nested class has a name in queries that is not its simple one. */
  String nameInQueries() {
    return db().session().getMetamodel().entity(type).getName();
  }

  /** Returns its name in words, in the user's language. */
  public String label() {
    return gettext(Messages.capitalized(EntityField.wordsOf(name())));
  }

  /**
   * Returns the id's fields, then the others in the order of the source, then those of subclasses.
   * An embedded value stands as its parts. The version is not among them.
   */
  public List<EntityField> fields() {
    return fields;
  }

  /**
   * Returns a field by its name, which may lead through references, as in {@code "author.name"}.
   *
   * @throws IllegalArgumentException for a wrong name, and gives the nearest right one
   */
  public EntityField field(String name) {
    Optional<EntityField> own = find(name);
    if (own.isPresent()) {
      return own.get();
    }
    for (EntityField field : fields) {
      if (field.kind() == EntityField.Kind.REFERENCE && name.startsWith(field.name() + ".")) {
        return field.target().field(name.substring(field.name().length() + 1)).behind(field);
      }
    }
    List<String> names = fields.stream().map(EntityField::name).toList();
    throw new IllegalArgumentException(
        type.getSimpleName()
            + " has no attribute '"
            + name
            + "'."
            + Spellings.nearest(name, names).map(near -> " Did you mean '" + near + "'?").orElse("")
            + " It has "
            + names
            + ".");
  }

  Optional<EntityField> find(String name) {
    return Stream.concat(fields.stream(), Stream.ofNullable(version))
        .filter(field -> field.name().equals(name))
        .findFirst();
  }

  /** Returns the field with {@code @Version}. */
  public Optional<EntityField> version() {
    return Optional.ofNullable(version);
  }

  /** Returns the entities that a row can be: this one and its subclasses, but no abstract one. */
  @SuppressWarnings("unchecked") // The filter has seen to it.
  public List<EntityModel<? extends E>> concreteTypes() {
    List<EntityModel<?>> family = mapping.hasSubclasses() ? models.all() : List.of(this);
    return family.stream()
        .filter(model -> type.isAssignableFrom(model.type))
        .filter(model -> !Modifier.isAbstract(model.type.getModifiers()))
        .<EntityModel<? extends E>>map(model -> (EntityModel<? extends E>) model)
        .toList();
  }

  /** Returns the topmost entity that it inherits from, or else itself. */
  public EntityModel<?> root() {
    return models.of(mapping.getRootEntityDescriptor().getJavaType().getJavaTypeClass());
  }

  /** Makes a row that is not stored, with the constructor that takes nothing. */
  public E create() {
    return type.cast(mapping.instantiate(null, db().session().unwrap(SessionImplementor.class)));
  }

  /** Returns a row as its constructor leaves it; nothing if no class below this can be made. */
  Optional<Object> blank() {
    return concreteTypes().stream().findFirst().map(EntityModel::create);
  }

  EntityKeys keys() {
    EntityKeys known = keys;
    if (known == null) {
      known = EntityKeys.of(fields);
      keys = known;
    }
    return known;
  }

  /** Returns a row's id as text. A composite one has commas between its parts. */
  public String keyOf(Object entity) {
    return keys().keyOf(entity);
  }

  /**
   * Returns a key as one segment of a path. Servers and proxies refuse or change an encoded slash,
   * so that and its like are written as {@code ~2F}.
   */
  public static String toSegment(String key) {
    return EntityKeys.toSegment(key);
  }

  /** Returns the key that {@link #toSegment} was given. */
  public static String fromSegment(String segment) {
    return EntityKeys.fromSegment(segment);
  }

  /**
   * Returns what a row is called: its {@code toString}, or else its {@code name}, {@code title} or
   * {@code label}, or else its class and key. A {@code toString} that lists the fields, or that
   * holds a secret, is passed over.
   */
  public String labelOf(Object entity) {
    return new RowLabel(modelOf(entity), Hibernate.unproxy(entity)).text();
  }

  /** Returns the simple name of the class. */
  @Override
  public String toString() {
    return type.getSimpleName();
  }
}
