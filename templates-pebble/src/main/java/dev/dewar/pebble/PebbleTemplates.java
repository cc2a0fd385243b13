package dev.dewar.pebble;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.templates.TemplateEngine;
import dev.dewar.internal.templates.TemplateEnvironment;
import dev.dewar.templating.TemplateException;
import dev.dewar.templating.TemplateNotFound;
import dev.dewar.toolkit.internal.Text;
import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.cache.PebbleCache;
import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.loader.MemoryLoader;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.Hierarchy;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import io.pebbletemplates.pebble.template.ScopeChain;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compiles, keeps and renders the templates of one app. It is Pebble's cache, so Pebble's own tags
 * load through it too.
 */
final class PebbleTemplates implements TemplateEngine, PebbleCache<Object, PebbleTemplate> {
  private record Compiled(String source, PebbleTemplateImpl template) {}

  private static final int MAX_ANCESTORS = 100;

  final PebbleEngine pebble;
  final Library library;
  private final TemplateEnvironment environment;
  private final Map<String, Compiled> compiled = new ConcurrentHashMap<>();

  PebbleTemplates(TemplateEnvironment environment) {
    this.environment = environment;
    var builder =
        new PebbleEngine.Builder()
            .loader(new Names())
            .templateCache(this)
            .tagCache(new Fragments())
            .autoEscaping(false)
            .newLineTrimming(false)
            .greedyMatchMethod(true);
    pebble =
        (environment.jinja() ? builder : builder.extension(new StockExtension(environment)))
            .build();
    var nameless = new PebbleTemplateImpl(pebble, null, "");
    library =
        new Library(
            environment, new PebbleBuiltIns(nameless, context(nameless, new ScopeChain(), null)));
  }

  @Override
  public @Nullable Template find(String name) {
    PebbleTemplateImpl template = lookUp(name);
    return template == null ? null : renderer(template);
  }

  @Override
  public Template fromString(String source) {
    return renderer(compile("<string>", source.replace("\r\n", "\n"), true));
  }

  @Override
  public Inspection inspect(String name) {
    return new Inspector(this, name, requireNonNull(environment.loader().load(name))).inspect();
  }

  boolean exists(String name) {
    return environment.loader().load(name) != null;
  }

  void requireFilter(String name) {
    if (environment.jinja()) {
      library.filter(name);
    } else if (pebble.getExtensionRegistry().getFilter(name) == null) {
      throw new IllegalArgumentException("There is no filter " + Text.quote(name) + ".");
    }
  }

  @Nullable PebbleTemplateImpl lookUp(String name) {
    Compiled known = compiled.get(name);
    if (known != null && !environment.autoReload()) {
      return known.template;
    }
    String source = environment.loader().load(name);
    if (source == null) {
      return null;
    }
    if (known == null || !known.source.equals(source)) {
      known =
          new Compiled(
              source, compile(name, source.replace("\r\n", "\n"), Escaping.appliesTo(name)));
      compiled.put(name, known);
    }
    return known.template;
  }

  TemplateNotFound notFound(List<String> names, String template, int line) {
    return new TemplateNotFound(names, environment.loader(), template, line);
  }

  private PebbleTemplateImpl compile(String name, String source, boolean escapes) {
    try {
      return environment.jinja()
          ? new Statements(this, new Tokens(name, new JinjaLexer(name, source).tokens()), escapes)
              .template()
          : StockSyntax.compile(pebble, name, source, escapes);
    } catch (PebbleException e) {
      throw Failures.located(e, name, 1);
    } catch (StackOverflowError e) {
      throw new TemplateException("The template is nested too deeply.", name, 1, null);
    }
  }

  private Template renderer(PebbleTemplateImpl template) {
    return (values, globals, out) -> {
      ScopeChain variables =
          environment.jinja()
              ? new Frames(globals, values)
              : StockSyntax.variables(globals, values, template, pebble.getDefaultLocale());
      try {
        render(template, context(template, variables, null), out);
      } catch (PebbleException e) {
        throw Failures.located(e, template.getName(), 1);
      } catch (StackOverflowError e) {
        throw new TemplateException(
            "A macro or an include calls itself without end.", template.getName(), 1, null);
      }
    };
  }

  /**
   * Renders a template, then each that it extends. Pebble's own way in takes no variables but its
   * own.
   */
  static void render(PebbleTemplateImpl template, EvaluationContextImpl context, Writer out)
      throws IOException {
    PebbleTemplateImpl current = template;
    for (int depth = 0; depth < MAX_ANCESTORS; depth++) {
      current.getRootNode().render(current, out, context);
      current = context.getHierarchy().getParent();
      if (current == null) {
        return;
      }
      context.getHierarchy().ascend();
    }
    throw new TemplateException(
        "The template extends itself, directly or through others.", template.getName(), 1, null);
  }

  EvaluationContextImpl context(
      PebbleTemplateImpl self, ScopeChain variables, @Nullable Hierarchy hierarchy) {
    return new EvaluationContextImpl(
        self,
        false,
        pebble.getDefaultLocale(),
        -1,
        pebble.getExtensionRegistry(),
        pebble.getTagCache(),
        null,
        new ArrayList<>(),
        new HashMap<>(),
        variables,
        hierarchy,
        pebble.getEvaluationOptions());
  }

  @Override
  public PebbleTemplate computeIfAbsent(
      Object key, Function<? super Object, ? extends PebbleTemplate> pebblesOwnWay) {
    PebbleTemplate template = lookUp(key.toString());
    if (template == null) {
      throw notFound(List.of(key.toString()), key.toString(), 0);
    }
    return template;
  }

  @Override
  public void invalidateAll() {
    compiled.clear();
  }

  /** Only resolves names. Pebble's own loaders would follow {@code ../} out of their folder. */
  private final class Names extends MemoryLoader {
    @Override
    public String resolveRelativePath(String name, String from) {
      if (!name.startsWith("./") && !name.startsWith("../")) {
        return name;
      }
      String beside =
          Path.of(from)
              .resolveSibling(name)
              .normalize()
              .toString()
              .replace(File.separatorChar, '/');
      // To Jinja, ./name is at the root.
      return name.startsWith("./") && lookUp(beside) == null ? name.substring(2) : beside;
    }
  }

  /** For the service loader, which needs a public class. */
  public static final class Provider implements TemplateEngine.Provider {
    @Override
    public TemplateEngine create(TemplateEnvironment environment) {
      return new PebbleTemplates(environment);
    }
  }
}
