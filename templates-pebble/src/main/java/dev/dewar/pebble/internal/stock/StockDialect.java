package dev.dewar.pebble.internal.stock;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.templates.TemplateEngine;
import dev.dewar.internal.templates.TemplateEnvironment;
import dev.dewar.pebble.internal.fragments.Fragments;
import dev.dewar.pebble.internal.syntax.CompiledTemplates;
import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Failures;
import dev.dewar.templating.TemplateException;
import dev.dewar.templating.TemplateNotFound;
import dev.dewar.toolkit.internal.Text;
import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.cache.PebbleCache;
import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.extension.Extension;
import io.pebbletemplates.pebble.loader.MemoryLoader;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.io.Reader;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the templates of an app that writes Pebble's own syntax. Pebble parses and renders them.
 */
public final class StockDialect implements PebbleCache<Object, PebbleTemplate> {

  /** The globals of the render on this thread, for its macros. */
  private static final ThreadLocal<@Nullable Map<String, ?>> GLOBALS = new ThreadLocal<>();

  /** The text that Pebble is about to ask for. It has no way to be handed one with a name. */
  private static final ThreadLocal<@Nullable String> SOURCE = new ThreadLocal<>();

  private final TemplateEnvironment environment;
  private final PebbleEngine pebble;
  private final CompiledTemplates<PebbleTemplate> compiled;

  public StockDialect(
      TemplateEnvironment environment,
      List<Extension> extensions,
      BinaryOperator<String> resolver) {
    this.environment = environment;
    compiled = new CompiledTemplates<>(environment);
    pebble =
        new PebbleEngine.Builder()
            .loader(new Sources(resolver))
            .templateCache(this)
            .tagCache(new Fragments<>())
            .autoEscaping(false)
            .newLineTrimming(false)
            .greedyMatchMethod(true)
            .strictVariables(environment.syntax().strict())
            .extension(
                new StockExtension(environment, name -> requireNonNull(GLOBALS.get()).get(name)))
            .extension(extensions.toArray(Extension[]::new))
            .extension(StockExtension.ofApp(environment))
            .build();
  }

  /** Returns null if there is no such template. */
  public TemplateEngine.@Nullable Template find(String name) {
    return compiled.exists(name) ? renderer(compile(name)) : null;
  }

  public TemplateEngine.Template fromString(String source) {
    SOURCE.set(source);
    try {
      return renderer(compile("<string>"));
    } finally {
      SOURCE.remove();
    }
  }

  public void requireFilter(String name) {
    if (pebble.getExtensionRegistry().getFilter(name) == null) {
      throw new IllegalArgumentException("There is no filter " + Text.quote(name) + ".");
    }
  }

  private PebbleTemplate compile(String name) {
    try {
      return pebble.getTemplate(name);
    } catch (PebbleException e) {
      throw Failures.located(e, name, 1);
    } catch (StackOverflowError e) {
      throw new TemplateException("The template is nested too deeply.", name, 1, null);
    }
  }

  private TemplateEngine.Template renderer(PebbleTemplate template) {
    return (values, globals, out) -> {
      // All are copied, so that set changes nothing outside the render.
      var variables = new HashMap<>(pebble.getExtensionRegistry().getGlobalVariables());
      variables.putAll(globals);
      variables.putAll(values);
      Map<String, ?> outer = GLOBALS.get();
      GLOBALS.set(globals);
      try {
        template.evaluate(out, variables);
      } catch (PebbleException e) {
        throw Failures.located(e, template.getName(), 1);
      } catch (StackOverflowError e) {
        throw new TemplateException(
            "A macro, an include or an extends calls itself without end.",
            template.getName(),
            1,
            null);
      } finally {
        GLOBALS.set(outer);
      }
    };
  }

  @Override
  public PebbleTemplate computeIfAbsent(
      Object key, Function<? super Object, ? extends PebbleTemplate> parser) {
    if (SOURCE.get() != null) {
      return parser.apply(key);
    }
    String name = key.toString();
    PebbleTemplate template =
        compiled.find(
            name,
            source -> {
              SOURCE.set(source);
              try {
                return parser.apply(key);
              } finally {
                SOURCE.remove();
              }
            });
    if (template == null) {
      throw new TemplateNotFound(List.of(name), environment.loader(), name, 0);
    }
    return template;
  }

  @Override
  public void invalidateAll() {
    compiled.clear();
  }

  /** Pebble's own loaders would follow {@code ../} out of their folder. */
  private final class Sources extends MemoryLoader {
    private final BinaryOperator<String> resolver;

    Sources(BinaryOperator<String> resolver) {
      this.resolver = resolver;
    }

    @Override
    public Reader getReader(String name) {
      var globals = new TreeSet<>(environment.globalNames());
      globals.addAll(List.of("request", "session", "g"));
      return new StringReader(
          StockSource.prepare(requireNonNull(SOURCE.get()), Escaping.appliesTo(name), globals));
    }

    @Override
    public String resolveRelativePath(String name, String from) {
      return resolver.apply(name, from);
    }
  }
}
