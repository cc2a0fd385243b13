package dev.dewar.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dewar.toolkit.json.Omittable;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindContext;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.ser.AnyGetterWriter;
import tools.jackson.databind.ser.PropertyWriter;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.util.NameTransformer;

/** Lists the properties that the mapper writes or reads, and says which may be absent or null. */
record Properties(SerializationContext writing, DeserializationContext reading) {
  List<Property> written(JavaType owner, BeanSerializerBase writer) {
    BeanDescription bean = writing.introspectBeanDescription(owner);
    var properties = new ArrayList<Property>();
    writer
        .properties()
        .forEachRemaining(
            property -> {
              if (!(property instanceof AnyGetterWriter)) {
                properties.add(written(bean, property));
              }
            });
    return properties;
  }

  private Property written(BeanDescription bean, PropertyWriter property) {
    BeanPropertyDefinition definition = definition(bean, property.getName());
    JavaType type = property.getType();
    Marks marks = marks(definition, property.getMember());
    boolean omittable = type.hasRawClass(Omittable.class);
    boolean empty = isOptional(type);
    boolean unset =
        omittable ? marks.content().has("Nullable") : mayBeNull(bean, definition, type, marks);
    JsonInclude.Include inclusion = inclusion(bean, definition, type);
    boolean absent =
        switch (inclusion) {
          case ALWAYS, USE_DEFAULTS -> false;
          case NON_NULL -> unset;
          case NON_ABSENT -> unset || empty;
          case NON_EMPTY ->
              unset
                  || empty
                  || type.isContainerType()
                  || type.isTypeOrSubTypeOf(CharSequence.class)
                  || type.isJavaLangObject();
          default -> true;
        };
    boolean nullable =
        switch (inclusion) {
          case ALWAYS, USE_DEFAULTS, CUSTOM -> unset || empty;
          case NON_NULL -> empty;
          default -> omittable && unset;
        };
    return new Property(
        property.getName(),
        type,
        marks,
        property,
        !absent && !omittable,
        nullable,
        unwrapping(writing, property.getMember()));
  }

  List<Property> read(JavaType owner, BeanDeserializerBase reader) {
    BeanDescription bean = reading.introspectBeanDescription(owner);
    var properties = new LinkedHashMap<String, Property>();
    Consumer<SettableBeanProperty> add =
        property -> {
          boolean taken =
              !property.isIgnorable()
                  && !property.isInjectionOnly()
                  && !isIgnored(bean, property.getName());
          if (taken && unwrapping(reading, property.getMember()) == null) {
            properties.putIfAbsent(property.getName(), read(bean, property));
          }
        };
    reader.creatorProperties().forEachRemaining(add);
    reader.properties().forEachRemaining(add);
    // Jackson keeps these apart from the others.
    for (BeanPropertyDefinition definition : bean.findProperties()) {
      NameTransformer unwrapped = unwrapping(reading, definition.getPrimaryMember());
      if (unwrapped != null) {
        properties.put(
            definition.getName(),
            new Property(
                definition.getName(),
                definition.getPrimaryType(),
                Marks.NONE,
                null,
                true,
                false,
                unwrapped));
      }
    }
    List<String> declared =
        writing.introspectBeanDescription(owner).findProperties().stream()
            .map(BeanPropertyDefinition::getName)
            .toList();
    // Jackson lists them in the order of its hash table.
    return properties.values().stream()
        .sorted(
            Comparator.comparingInt(
                property ->
                    declared.contains(property.name())
                        ? declared.indexOf(property.name())
                        : declared.size()))
        .toList();
  }

  /** A record's constructor still has a parameter for a component that is ignored. */
  private boolean isIgnored(BeanDescription bean, String name) {
    var ignored =
        reading.getConfig().getDefaultPropertyIgnorals(bean.getBeanClass(), bean.getClassInfo());
    return bean.getIgnoredPropertyNames().contains(name)
        || (ignored != null && ignored.findIgnoredForDeserialization().contains(name));
  }

  private Property read(BeanDescription bean, SettableBeanProperty property) {
    JavaType type = property.getType();
    Marks marks = marks(definition(bean, property.getName()), property.getMember());
    boolean omittable = type.hasRawClass(Omittable.class);
    boolean demanded = (type.isReferenceType() ? marks.unwrapped() : marks).forbidsNull();
    // Kotlin says of a parameter with a default that it is not required, but says so of no getter.
    BeanDescription asWritten = writing.introspectBeanDescription(bean.getType());
    boolean nullable =
        omittable
            || isOptional(type)
            || mayBeNull(asWritten, definition(asWritten, property.getName()), type, marks);
    boolean required =
        property.isRequired() || (demanded && !omittable) || refusesAbsence(property);
    return new Property(
        property.getName(), type, marks, property, required, nullable && !demanded, null);
  }

  private boolean refusesAbsence(SettableBeanProperty property) {
    try {
      if (property instanceof CreatorProperty) {
        property.getNullValueProvider().getAbsentValue(reading);
      }
      return false;
    } catch (JacksonException refused) {
      return true;
    }
  }

  private static boolean isOptional(JavaType type) {
    return type.getRawClass().getName().startsWith("java.util.Optional");
  }

  /**
   * Java's types are not null unless they say so. Kotlin and JPA have ways of their own to say it.
   */
  private boolean mayBeNull(
      BeanDescription bean,
      @Nullable BeanPropertyDefinition definition,
      JavaType type,
      Marks marks) {
    if (type.isPrimitive() || marks.forbidsNull()) {
      return false;
    }
    Marks ofClass = new Marks(List.of(), List.of(bean.getBeanClass().getAnnotations()));
    if (ofClass.all().anyMatch(mark -> mark.annotationType().getName().equals("kotlin.Metadata"))) {
      return definition == null
          || Stream.of(
                  definition,
                  definition(
                      reading.introspectBeanDescription(bean.getType()), definition.getName()))
              .noneMatch(either -> either != null && either.isRequired());
    }
    if (marks.has("Nullable")
        || !ofClass.has("Entity", "Embeddable")
        || bean.getBeanClass().isRecord()) {
      return marks.has("Nullable");
    }
    return !marks.has("Id", "EmbeddedId", "NonNull", "OneToMany", "ManyToMany", "ElementCollection")
        && marks
            .all()
            .noneMatch(
                mark ->
                    mark.toString()
                        .matches("@jakarta\\.persistence.*\\b(nullable|optional)=false.*"));
  }

  private JsonInclude.Include inclusion(
      BeanDescription bean, @Nullable BeanPropertyDefinition definition, JavaType type) {
    SerializationConfig config = writing.getConfig();
    JsonInclude.Value ofClass =
        JsonInclude.Value.merge(
            config.getDefaultPropertyInclusion(),
            JsonInclude.Value.merge(
                bean.findPropertyInclusion(JsonInclude.Value.empty()),
                config.getDefaultPropertyInclusion(
                    bean.getBeanClass(), JsonInclude.Value.empty())));
    return config
        .getDefaultInclusion(bean.getBeanClass(), type.getRawClass(), ofClass)
        .withOverrides(definition == null ? null : definition.findInclusion())
        .getValueInclusion();
  }

  private static @Nullable NameTransformer unwrapping(
      DatabindContext context, @Nullable AnnotatedMember member) {
    return member == null
        ? null
        : context
            .getAnnotationIntrospector()
            .findUnwrappingNameTransformer(context.getConfig(), member);
  }

  private static @Nullable BeanPropertyDefinition definition(BeanDescription bean, String name) {
    return bean.findProperties().stream()
        .filter(property -> property.getName().equals(name))
        .findFirst()
        .orElse(null);
  }

  private static Marks marks(
      @Nullable BeanPropertyDefinition definition, @Nullable AnnotatedMember used) {
    var members = new ArrayList<@Nullable AnnotatedMember>(Collections.singletonList(used));
    if (definition != null) {
      members.addAll(
          Arrays.asList(
              definition.getField(), definition.getGetter(), definition.getConstructorParameter()));
    }
    var types = new ArrayList<AnnotatedType>();
    var annotations = new ArrayList<Annotation>();
    for (AnnotatedMember member : members) {
      if (member != null) {
        member.annotations().forEach(annotations::add);
        types.addAll(declaredTypes(member));
      }
    }
    return new Marks(types, annotations);
  }

  private static List<AnnotatedType> declaredTypes(AnnotatedMember member) {
    Member declared = member.getMember();
    if (member instanceof AnnotatedParameter parameter && declared instanceof Executable creator) {
      return List.of(creator.getParameters()[parameter.getIndex()].getAnnotatedType());
    }
    if (declared instanceof Method method) {
      return method.getParameterCount() == 0
          ? List.of(method.getAnnotatedReturnType())
          : List.of(method.getAnnotatedParameterTypes());
    }
    return declared instanceof Field field ? List.of(field.getAnnotatedType()) : List.of();
  }
}
