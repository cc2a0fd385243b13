package dev.dewar;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.internal.check.Checks;
import dev.dewar.internal.cli.CommandRunner;
import dev.dewar.internal.config.FrameworkSettings;
import dev.dewar.internal.config.LogFormat;
import dev.dewar.internal.lifecycle.InstanceFolder;
import dev.dewar.internal.lifecycle.Lifecycle;
import dev.dewar.internal.setup.AppSetup;
import dev.dewar.templating.FragmentStore;
import dev.dewar.templating.TemplateException;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.templating.TemplateFunction;
import dev.dewar.templating.TemplateLoader;
import dev.dewar.templating.TemplateRenderer;
import dev.dewar.templating.TemplateText;
import dev.dewar.templating.Translator;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.routing.UrlMap;
import dev.dewar.toolkit.security.Signer;
import dev.dewar.toolkit.server.Server;
import java.lang.annotation.Annotation;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * An app. Set it up on one thread, then serve it: by {@link #run}, from a WAR, or as any other
 * {@link Handler}. Set-up ends at the first request or at {@code run}; mistakes are then reported
 * together, and the app is safe for many threads. Two apps share nothing.
 *
 * <pre>{@code
 * var app = new Dewar(Hello.class);
 * app.get("/", request -> "Hello, World!");
 * app.run(args);
 * }</pre>
 */
public final class Dewar extends Scaffold implements Handler, AutoCloseable {
  final AppSetup setup;
  private final Config config;
  private final Lifecycle lifecycle;
  private final CommandRunner commandLine;

  private final InstanceFolder instanceFolder = new InstanceFolder();
  private final Globals attributes = new Globals();

  /**
   * Starts an app, and reads its settings from .env, the environment and the system properties.
   *
   * @param anchor a class of the app; templates/ and static/ come from its class path
   */
  public Dewar(Class<?> anchor) {
    super(anchor);
    // First of all, so that SLF4J is bound before any library of the app asks it for a logger.
    logger();
    config =
        new Config(
            System.getenv(),
            System.getProperties(),
            Path.of(".env"),
            key -> {
              if (FrameworkSettings.BUILT_IN.containsKey(key)) {
                beforeChange("config().put(\"" + key + "\", ...) or the like");
              }
            });
    LogFormat.applyEarly(config.layers);
    scope.staticFolder = Folder.of(anchor, "static");
    scope.templateFolder = Folder.of(anchor, "templates");
    setup = new AppSetup(scope, config.layers, new Signals());
    lifecycle = new Lifecycle(setup, new AppFaces(this));
    commandLine = new CommandRunner(lifecycle);
  }

  @Override
  void beforeChange(String call) {
    lifecycle.beforeChange(call);
    commandLine.forget();
  }

  /** Returns the app's settings. Dewar's own keys are fixed once set-up ends. */
  public Config config() {
    return config;
  }

  /** Returns the signals by which the app tells of its requests and contexts. */
  public Signals signals() {
    return setup.signals;
  }

  /** Returns an SLF4J logger with the name of the anchor class. */
  public Logger logger() {
    return Logs.of(scope.anchor);
  }

  /**
   * Returns the folder for what belongs to one deployment, such as a database: INSTANCE_PATH. It
   * need not exist yet.
   */
  public Path instancePath() {
    return instanceFolder.of(setup);
  }

  /** Returns the settings with which the app reads and writes JSON. */
  public Json json() {
    return setup.json;
  }

  /** Sets how views, requests and {@code tojson} read and write JSON. */
  public void json(Json json) {
    beforeChange("json");
    setup.json = json;
  }

  /** Adds converters to the URL map, or sets its options, before any rule is added to it. */
  public void urlMap(Consumer<UrlMap> settings) {
    change("urlMap", setup.urlMapSettings, settings);
  }

  /** Returns every route of the app and its blueprints, once for each method that it names. */
  public List<RouteInfo> routes() {
    return lifecycle.runtime().routes.all();
  }

  /** Returns the values that live as long as the app. An extension keeps its state here. */
  public Globals attributes() {
    return attributes;
  }

  /** Returns a signer for one purpose, with SECRET_KEY and its fallbacks. */
  public Signer signer(String purpose) {
    return Signer.of(config.getString("SECRET_KEY"), purpose)
        .fallbacks(config.getList("SECRET_KEY_FALLBACKS"));
  }

  /**
   * Wraps the app in place. The middleware added last sees a request first. It runs outside any
   * context.
   */
  public void use(Middleware middleware) {
    change("use", setup.middleware, middleware);
  }

  /** Runs when any context ends, with or without a request. The last one registered runs first. */
  public void teardownAppcontext(TeardownHook hook) {
    change("teardownAppcontext", setup.appTeardown, hook);
  }

  /**
   * Adds a check to the report at HEALTH_PATH. It runs in an app context at each probe, and fails
   * by throwing.
   */
  public void healthCheck(String name, Command check) {
    beforeChange("healthCheck");
    if (setup.healthChecks.putIfAbsent(name, check) != null) {
      throw new SetupException("There is already a health check " + Text.quote(name) + ".");
    }
  }

  /** Adds a number to the app's metrics, or replaces the one of that name. See {@link Gauge}. */
  public void gauge(String name, String description, Callable<? extends Number> value) {
    setup.gauges.put(name, new Gauge(name, description, value));
  }

  /** Returns the numbers that the app, its extensions and its server have added so far. */
  public List<Gauge> gauges() {
    return List.copyOf(setup.gauges.values());
  }

  /** Has each request record its {@link Context#reads}. */
  public void recordReads() {
    beforeChange("recordReads");
    setup.recordsReads = true;
  }

  /** Returns what a tool for debug mode needs. */
  public Debugging debugging() {
    return new Debugging(lifecycle);
  }

  /** Gives a meaning to an annotation that is marked with {@link Decorates}. */
  public <A extends Annotation> void decorator(
      Class<A> annotation, Function<A, Decorator> meaning) {
    beforeChange("decorator");
    setup.decorators.define(annotation, meaning);
  }

  /**
   * Adds a check of each value that {@link Body} has read from JSON, before the view gets it. It
   * refuses one by throwing.
   */
  public void bodyValidator(Consumer<Object> validator) {
    change("bodyValidator", setup.validators.ofBodies, validator);
  }

  /** Has the constraints on views' parameters checked. With no validator, they stop the start. */
  public void argumentValidator(ArgumentValidator validator) {
    change("argumentValidator", setup.validators.ofArguments, validator);
  }

  /**
   * Turns exceptions into HTTP errors, before an error handler is looked for. For an exception that
   * it does not know, the translator returns null. It is not asked about one whose class, short of
   * RuntimeException, has a handler.
   */
  public void errorTranslator(Function<Throwable, @Nullable HttpException> translator) {
    change("errorTranslator", setup.errorTranslators, translator);
  }

  /** Keeps sessions somewhere other than in a signed cookie. */
  public void sessionStore(SessionStore store) {
    beforeChange("sessionStore");
    setup.sessionStore = store;
  }

  /** Adds a source of templates, which is asked before the folders. */
  public void templateLoader(TemplateLoader loader) {
    change("templateLoader", setup.templateLoaders, loader);
  }

  /** Adds a filter: {@code templateFilter("shout", (value, arguments) -> value + "!")}. */
  public void templateFilter(String name, TemplateFilter filter) {
    beforeChange("templateFilter");
    setup.templateFilters.put(name, filter);
  }

  /** Adds a test, for {@code {% if n is prime %}}. */
  public void templateTest(String name, TemplateFilter test) {
    beforeChange("templateTest");
    setup.templateTests.put(name, test);
  }

  /** Has another engine render the templates whose names end in a suffix, such as {@code .jte}. */
  public void templateRenderer(String suffix, TemplateRenderer renderer) {
    beforeChange("templateRenderer");
    setup.templateRenderers.put(suffix, renderer);
  }

  /** Sets what keeps the fragments of the tag {@code cache}. */
  public void fragmentStore(FragmentStore store) {
    beforeChange("fragmentStore");
    setup.fragmentStore = store;
  }

  /** Sets what translates the texts of templates, error pages and extensions. */
  public void translator(Translator translator) {
    beforeChange("translator");
    setup.translator = translator;
  }

  /** Returns the app's translator; {@link Translator#NONE} until one is set. */
  public Translator translator() {
    return requireNonNullElse(setup.translator, Translator.NONE);
  }

  /** Says whether a loader or a folder has a template of this name. */
  public boolean hasTemplate(String name) {
    return lifecycle.runtime().templates.exists(name);
  }

  /**
   * Returns the literal texts that a template's source has translated.
   *
   * @throws TemplateException if it is malformed
   */
  public List<TemplateText> templateTexts(String name, String source) {
    return lifecycle.runtime().templates.engine().texts(name, source);
  }

  /** Lets every URL of the app start with a segment that no rule names. */
  public void rootSegment(RootSegment segment) {
    beforeChange("rootSegment");
    setup.rootSegment = segment;
  }

  /** Sets what names and sends static files. */
  public void staticResolver(StaticResolver resolver) {
    beforeChange("staticResolver");
    setup.staticResolver = resolver;
  }

  /**
   * Adds to what {@link #check} looks for. It runs in an app context, whether or not the app has
   * started. A {@link ConfigException} or a {@link SetupException} that it throws is a finding too.
   */
  public void checker(Callable<List<Finding>> checker) {
    change("checker", setup.checkers, checker);
  }

  /** Adds a value that every template and macro sees. */
  public void templateGlobal(String name, Object value) {
    beforeChange("templateGlobal");
    setup.templateGlobals.put(name, value);
  }

  /** Adds a function that every template and macro can call. */
  public void templateGlobal(String name, TemplateFunction function) {
    templateGlobal(name, (Object) function);
  }

  @Override
  public void registerBlueprint(Blueprint blueprint, Consumer<BlueprintOptions> overrides) {
    beforeChange("registerBlueprint");
    BlueprintSetup.register(
        this, setup.mounts.get(0), blueprint, BlueprintOptions.collect(overrides));
  }

  /**
   * Calls the extension's {@code initApp}. If it is {@link AutoCloseable}, it is closed with the
   * app.
   */
  public <E extends Extension> E install(E extension) {
    new Extensions(setup.extensions).install(extension, this);
    return extension;
  }

  /** Returns the installed extension of a class. */
  public <E extends Extension> E extension(Class<E> type) {
    return new Extensions(setup.extensions).require(type);
  }

  /** Says whether an extension of a class is installed. */
  public boolean hasExtension(Class<? extends Extension> type) {
    return setup.extensions.stream().anyMatch(type::isInstance);
  }

  /** Runs in an app context when the app {@linkplain #start starts}. If it throws, that fails. */
  public void onStart(Command step) {
    change("onStart", setup.startUp, step);
  }

  /** Has something closed with the app. The last added is closed first. */
  public void onClose(AutoCloseable resource) {
    lifecycle.resources.add(resource);
  }

  /**
   * Opens a context with no request, for a script, a job or a test. Set-up may go on afterwards.
   */
  public Context appContext() {
    return lifecycle.openContext().face;
  }

  /**
   * Runs code in a new app context, as a job or a command is run. The teardown hooks are given what
   * it throws.
   */
  public void runInContext(Command code) throws Exception {
    lifecycle.runInContext(code);
  }

  /**
   * Opens a context for a GET of this path, with an optional query, or of this URL. No hook runs
   * but teardown.
   */
  public Context testRequestContext(String target) {
    return testRequestContext(Request.builder("GET", target).build());
  }

  /** Opens a context for any request. The path may leave out APPLICATION_ROOT. */
  public Context testRequestContext(Request request) {
    return lifecycle.openContext(request).face;
  }

  /** Ends set-up, and runs what was given to {@link #onStart}. The first request does this too. */
  public Dewar start() {
    lifecycle.start();
    return this;
  }

  @Override
  public Response handle(Request request) {
    return lifecycle.handle(request);
  }

  /**
   * Starts the embedded server with the app's settings, and returns at once. Closing the server
   * leaves the app open.
   */
  public Server serve() {
    start();
    return lifecycle.listen(this);
  }

  /**
   * Runs the app's command line, and closes the app. With no arguments it serves at HOST and PORT
   * until the process is stopped. On failure it prints why and ends the process with a status other
   * than 0.
   */
  @SuppressWarnings("SystemExitOutsideMain") // It is the body of main.
  public void run(String... args) {
    int status;
    try {
      status = execute(args);
    } finally {
      close();
    }
    if (status != 0) {
      System.exit(status);
    }
  }

  /**
   * Runs the command line as {@link #run} does, and returns the exit status: 0, 1 for a failure, or
   * 2 for wrong arguments.
   */
  public int execute(String... args) {
    return commandLine.execute(args);
  }

  /**
   * Returns what the check command finds in templates, routes and settings; empty if all is well.
   * Under TESTING the settings are not those of production, and are left out.
   */
  public List<Finding> check() {
    return Checks.of(lifecycle.runtime(), !config.getBoolean("TESTING"));
  }

  /**
   * Closes the extensions, and whatever was given to {@link #onClose}. It first sends the signal
   * {@linkplain Signals#stopping stopping}, unless that was sent.
   */
  @Override
  public void close() {
    lifecycle.close();
  }
}
