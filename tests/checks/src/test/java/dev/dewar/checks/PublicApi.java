package dev.dewar.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.ToolProvider;

/** Reads, with javac, what a program can name of a module. It is spelled alike on every JDK. */
final class PublicApi extends AbstractProcessor {
  /**
   * A type or one of its members.
   *
   * @param owner the qualified name of the type
   * @param doc null if it has no Javadoc
   * @param needsDoc false for what overrides, and for what the compiler or the type's Javadoc gives
   */
  record Item(String owner, String signature, ElementKind kind, String doc, boolean needsDoc) {
    boolean isType() {
      return kind.isClass() || kind.isInterface();
    }
  }

  private static final Set<Modifier> SHOWN =
      Set.of(
          Modifier.PROTECTED,
          Modifier.ABSTRACT,
          Modifier.DEFAULT,
          Modifier.STATIC,
          Modifier.SEALED,
          Modifier.FINAL);
  private static final Pattern BINDING_ANNOTATION =
      Pattern.compile("Nullable|Retention|Target|Repeatable|FunctionalInterface|Decorates");

  private final List<Item> items = new ArrayList<>();
  private String home = "";

  private PublicApi() {}

  static List<Item> of(Path sources) throws IOException {
    var api = new PublicApi();
    var javac = ToolProvider.getSystemJavaCompiler();
    var errors = new StringWriter();
    try (var files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8);
        var tree = Files.walk(sources)) {
      var task =
          javac.getTask(
              errors,
              files,
              null,
              List.of("-proc:only", "-implicit:none"),
              null,
              files.getJavaFileObjectsFromPaths(
                  tree.filter(
                          file ->
                              file.toString().endsWith(".java")
                                  && !file.endsWith("module-info.java"))
                      .toList()));
      task.setProcessors(List.of(api));
      assertThat(task.call()).as(errors::toString).isTrue();
    }
    api.items.sort(Comparator.comparing(Item::owner).thenComparing(item -> !item.isType()));
    return api.items;
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latest();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    ElementFilter.typesIn(round.getRootElements()).stream()
        .filter(type -> isVisible(type) && !type.toString().contains(".internal."))
        .forEach(this::add);
    return false;
  }

  private static boolean isVisible(Element element) {
    return element.getModifiers().contains(Modifier.PUBLIC)
        || element.getModifiers().contains(Modifier.PROTECTED);
  }

  private void add(TypeElement type) {
    Elements elements = processingEnv.getElementUtils();
    home = elements.getPackageOf(type) + ".";
    items.add(
        new Item(
            type.toString(), header(type), type.getKind(), elements.getDocComment(type), true));
    var members = new ArrayList<Element>(type.getEnclosedElements());
    members.removeIf(
        member -> !isVisible(member) || member.getKind() == ElementKind.RECORD_COMPONENT);
    members.sort(Comparator.comparing(member -> member.getSimpleName().toString()));
    for (Element member : members) {
      if (member instanceof TypeElement nested) {
        add(nested);
      } else if (!isGiven(member, type)) {
        items.add(
            new Item(
                type.toString(),
                member instanceof ExecutableElement code
                    ? signature(code)
                    : field((VariableElement) member),
                member.getKind(),
                elements.getDocComment(member),
                needsDoc(member, type)));
      }
    }
  }

  /** What every object, enum or record has. A record's header names its components. */
  private static boolean isGiven(Element member, TypeElement type) {
    String name = member.getSimpleName().toString();
    return member instanceof ExecutableElement code
        && (Set.of("equals", "hashCode", "toString").contains(name)
            || (type.getKind() == ElementKind.ENUM && Set.of("values", "valueOf").contains(name))
            || type.getRecordComponents().stream()
                .anyMatch(part -> code.equals(part.getAccessor())));
  }

  private static boolean needsDoc(Element member, TypeElement type) {
    return member.getAnnotation(Override.class) == null
        && member.getKind() != ElementKind.ENUM_CONSTANT
        && !(member.getKind() == ElementKind.CONSTRUCTOR && type.getKind() == ElementKind.RECORD);
  }

  private String header(TypeElement type) {
    boolean isClass = type.getKind() == ElementKind.CLASS;
    return annotations(type)
        + (isClass || type.getModifiers().contains(Modifier.SEALED) ? modifiers(type) : "")
        + (type.getKind() == ElementKind.ANNOTATION_TYPE
            ? "@interface"
            : type.getKind().name().toLowerCase(Locale.ROOT))
        + " "
        + type
        + typeParameters(type.getTypeParameters(), ">")
        + (type.getKind() != ElementKind.RECORD
            ? ""
            : type.getRecordComponents().stream()
                .map(part -> name(part.asType()) + " " + part.getSimpleName())
                .collect(joining(", ", "(", ")")))
        + (isClass ? names(" extends ", ", ", List.of(type.getSuperclass())) : "")
        + (type.getKind() == ElementKind.ANNOTATION_TYPE
            ? ""
            : names(
                type.getKind().isInterface() ? " extends " : " implements ",
                ", ",
                type.getInterfaces()));
  }

  private String signature(ExecutableElement code) {
    String parameters =
        code.getParameters().stream()
            .map(parameter -> name(parameter.asType()))
            .collect(joining(", "));
    return modifiers(code)
        + typeParameters(code.getTypeParameters(), "> ")
        + (code.getKind() == ElementKind.CONSTRUCTOR
            ? "new"
            : name(code.getReturnType()) + " " + code.getSimpleName())
        + "("
        + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + names(" throws ", ", ", code.getThrownTypes())
        + (code.getDefaultValue() == null ? "" : " default " + plain(code.getDefaultValue()));
  }

  private String field(VariableElement field) {
    return field.getKind() == ElementKind.ENUM_CONSTANT
        ? field.toString()
        : modifiers(field)
            + name(field.asType())
            + " "
            + field
            + (field.getConstantValue() == null ? "" : " = " + field.getConstantValue());
  }

  private static String modifiers(Element element) {
    return element.getModifiers().stream()
        .filter(SHOWN::contains)
        .map(word -> word + " ")
        .collect(joining());
  }

  private String typeParameters(List<? extends TypeParameterElement> parameters, String end) {
    return parameters.isEmpty()
        ? ""
        : parameters.stream()
            .map(parameter -> parameter + names(" extends ", " & ", parameter.getBounds()))
            .collect(joining(", ", "<", end));
  }

  private String names(String start, String separator, List<? extends TypeMirror> types) {
    List<String> names =
        types.stream().map(this::name).filter(name -> !name.equals("Object")).toList();
    return names.isEmpty() ? "" : start + String.join(separator, names);
  }

  private String name(TypeMirror type) {
    String bare;
    if (type instanceof DeclaredType declared) {
      bare =
          declared
                  .asElement()
                  .toString()
                  .replaceFirst(
                      "^(java\\.lang\\.|java\\.util\\.|" + Pattern.quote(home) + ")(?=[A-Z])", "")
              + (declared.getTypeArguments().isEmpty()
                  ? ""
                  : declared.getTypeArguments().stream()
                      .map(this::name)
                      .collect(joining(", ", "<", ">")));
    } else if (type instanceof ArrayType array) {
      bare = name(array.getComponentType()) + "[]";
    } else if (type instanceof WildcardType wildcard) {
      bare =
          wildcard.getExtendsBound() != null
              ? "? extends " + name(wildcard.getExtendsBound())
              : wildcard.getSuperBound() != null
                  ? "? super " + name(wildcard.getSuperBound())
                  : "?";
    } else {
      bare =
          type instanceof TypeVariable variable
              ? variable.asElement().toString()
              : type.getKind().name().toLowerCase(Locale.ROOT);
    }
    return annotations(type) + bare;
  }

  private static String annotations(AnnotatedConstruct place) {
    var text = new StringBuilder();
    for (AnnotationMirror annotation : place.getAnnotationMirrors()) {
      var name = annotation.getAnnotationType().asElement().getSimpleName();
      if (BINDING_ANNOTATION.matcher(name).matches()) {
        text.append('@').append(name);
        annotation
            .getElementValues()
            .values()
            .forEach(value -> text.append('(').append(plain(value)).append(')'));
        text.append(' ');
      }
    }
    return text.toString();
  }

  /** JDKs differ in whether they qualify a constant, and in whether one item gets braces. */
  private static String plain(Object value) {
    return value.toString().replaceAll("(\\w+\\.)+(?=[A-Z])", "").replaceFirst("^\\{(.+)}$", "$1");
  }
}
