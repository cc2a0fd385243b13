package dev.dewar.pebble;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.Template;
import dev.dewar.internal.templates.TemplateEngine;
import dev.dewar.internal.templates.TemplateEnvironment;
import dev.dewar.internal.templates.TypedPage;
import dev.dewar.pebble.internal.check.References;
import dev.dewar.pebble.internal.check.TypeCheck;
import dev.dewar.pebble.internal.filters.Gettext;
import dev.dewar.pebble.internal.filters.Library;
import dev.dewar.pebble.internal.fragments.Fragments;
import dev.dewar.pebble.internal.render.Compiler;
import dev.dewar.pebble.internal.render.Engine;
import dev.dewar.pebble.internal.render.Program;
import dev.dewar.pebble.internal.stock.StockDialect;
import dev.dewar.pebble.internal.syntax.CompiledTemplates;
import dev.dewar.pebble.internal.syntax.Node;
import dev.dewar.pebble.internal.syntax.Parser;
import dev.dewar.pebble.internal.syntax.Whitespace;
import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.templating.FragmentStore;
import dev.dewar.templating.TemplateException;
import dev.dewar.templating.TemplateNotFound;
import dev.dewar.templating.TemplateText;
import io.pebbletemplates.pebble.extension.Extension;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles, keeps and inspects the templates of one app, in the dialect that it has chosen. */
final class PebbleTemplates implements TemplateEngine, Engine {

  private final TemplateEnvironment environment;
  private final Library library;
  private final Fragments<Object> fragments = new Fragments<>();
  private final CompiledTemplates<Program> compiled;

  /** Null in Jinja's dialect. */
  private final @Nullable StockDialect stock;

  private PebbleTemplates(TemplateEnvironment environment) {
    this.environment = environment;
    compiled = new CompiledTemplates<>(environment);
    List<Extension> extensions =
        environment.extensions().stream()
            .filter(PebbleExtensions.class::isInstance)
            .flatMap(each -> ((PebbleExtensions) each).all.stream())
            .toList();
    library = new Library(environment, extensions);
    stock =
        environment.syntax().jinja()
            ? null
            : new StockDialect(environment, extensions, this::resolve);
  }

  @Override
  public @Nullable Template find(String name) {
    return stock == null ? program(name) : stock.find(name);
  }

  @Override
  public Template fromString(String source) {
    return stock == null ? compile("<string>", source, true) : stock.fromString(source);
  }

  @Override
  public @Nullable Program program(String name) {
    return compiled.find(name, source -> compile(name, source, Escaping.appliesTo(name)));
  }

  private Program compile(String name, String source, boolean escapes) {
    try {
      return Compiler.compile(this, name, parse(name, source), escapes);
    } catch (StackOverflowError e) {
      throw tooDeep(name);
    }
  }

  /** The parser reads a chain such as {@code a + b + c} in a loop, so its limit does not see it. */
  private static TemplateException tooDeep(String name) {
    return new TemplateException("The template is nested too deeply.", name, 1, null);
  }

  private List<Node> parse(String name, String source) {
    TemplateEnvironment.Syntax syntax = environment.syntax();
    return Parser.parse(
        name,
        source,
        new Whitespace(syntax.trimBlocks(), syntax.lstripBlocks(), syntax.keepTrailingNewline()));
  }

  /** Returns null for a template that is missing or malformed, which {@link #inspect} reports. */
  private @Nullable List<Node> tree(String name) {
    try {
      String source = environment.loader().load(name);
      return source == null ? null : parse(name, source);
    } catch (TemplateException | StackOverflowError e) {
      return null;
    }
  }

  @Override
  public Inspection inspect(String name) {
    try {
      return inspection(name);
    } catch (StackOverflowError e) {
      return new Inspection(List.of(tooDeep(name)), List.of(), List.of());
    }
  }

  private Inspection inspection(String name) {
    var errors = new ArrayList<TemplateException>();
    try {
      find(name);
    } catch (TemplateException e) {
      errors.add(e);
    }
    // Jinja's parser reads Pebble's syntax too, short of the tags and operators of an extension.
    var references = new References(this, name, requireNonNullElse(tree(name), List.of()));
    errors.addAll(
        references.unknownFilters(stock == null ? library::filter : stock::requireFilter));
    errors.addAll(references.missingTemplates(other -> environment.loader().load(other) != null));
    errors.addAll(references.unfilledPlaces(environment.globalNames()));
    return new Inspection(errors, references.links(), references.literalCalls());
  }

  @Override
  public List<TemplateText> texts(String name, String source) {
    try {
      return Gettext.textsIn(parse(name, source));
    } catch (StackOverflowError e) {
      throw tooDeep(name);
    }
  }

  @Override
  public List<TemplateException> checkTypes(TypedPage page) {
    try {
      return stock == null ? TypeCheck.run(this, this::tree, page) : List.of();
    } catch (StackOverflowError e) {
      return List.of(tooDeep(page.template()));
    }
  }

  @Override
  public String resolve(String name, String from) {
    if (!name.startsWith("./") && !name.startsWith("../")) {
      return name;
    }
    String beside =
        Path.of(from).resolveSibling(name).normalize().toString().replace(File.separatorChar, '/');
    // To Jinja, ./name is at the root.
    return name.startsWith("./") && !compiled.exists(beside) ? name.substring(2) : beside;
  }

  @Override
  public Library library() {
    return library;
  }

  @Override
  public boolean isStrict() {
    return environment.syntax().strict();
  }

  @Override
  public TemplateNotFound notFound(List<String> names, String template, int line) {
    return new TemplateNotFound(names, environment.loader(), template, line);
  }

  @Override
  public @Nullable FragmentStore fragmentStore() {
    return environment.fragmentStore();
  }

  @Override
  public Fragments<Object> fragments() {
    return fragments;
  }

  /** For the service loader, which needs a public class. */
  public static final class Provider implements TemplateEngine.Provider {
    @Override
    public TemplateEngine create(TemplateEnvironment environment) {
      return new PebbleTemplates(environment);
    }
  }
}
