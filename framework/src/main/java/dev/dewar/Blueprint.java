package dev.dewar;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.CallSite;
import dev.dewar.internal.setup.MountOptions;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.templating.TemplateFunction;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.HttpException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A part of an app: routes, hooks and files under one name and prefix. It only records what it is
 * given; each registration replays that on an app, so one blueprint can serve several apps, or one
 * app several times. Its endpoints are {@code name.endpoint}. Set it up on one thread.
 *
 * <pre>{@code
 * var shop = new Blueprint("shop", Site.class).urlPrefix("/shop");
 * shop.get("/", request -> "Open").endpoint("index");
 * app.registerBlueprint(shop);
 * }</pre>
 */
public final class Blueprint extends Scaffold {
  record Child(Blueprint blueprint, MountOptions options) {}

  private final BlueprintOptions own = new BlueprintOptions(scope.own);
  final List<Consumer<BlueprintSetup>> recorded = new ArrayList<>();
  final List<Child> children = new ArrayList<>();
  volatile boolean registered;

  /**
   * Starts a blueprint.
   *
   * @param anchor a class in the jar that holds the blueprint's files
   */
  public Blueprint(String name, Class<?> anchor) {
    super(anchor);
    own.name(name);
  }

  /** Returns its own name, which a registration may override. */
  public String name() {
    return requireNonNull(scope.own.name);
  }

  @Override
  void beforeChange(String call) {
    if (registered) {
      throw new SetupException(
          call
              + "() was called on the blueprint '"
              + name()
              + "' after it was registered, so no app would see the change. Finish the blueprint"
              + " first, then register it.");
    }
  }

  /** Stands before each of the blueprint's rules. It may hold variables. */
  public Blueprint urlPrefix(String prefix) {
    beforeChange("urlPrefix");
    own.urlPrefix(prefix);
    return this;
  }

  /** Serves the blueprint on this subdomain of SERVER_NAME. It may hold variables. */
  public Blueprint subdomain(String subdomain) {
    beforeChange("subdomain");
    own.subdomain(subdomain);
    return this;
  }

  /** Sets defaults for each of the blueprint's rules. */
  public Blueprint urlDefaults(Map<String, ?> defaults) {
    beforeChange("urlDefaults");
    own.urlDefaults(defaults);
    return this;
  }

  @Override
  public Blueprint staticFolder(String path) {
    return staticFolder(Folder.of(scope.anchor, path));
  }

  @Override
  public Blueprint staticFolder(@Nullable Folder folder) {
    super.staticFolder(folder);
    return this;
  }

  @Override
  public Blueprint staticUrlPath(String path) {
    super.staticUrlPath(path);
    return this;
  }

  @Override
  public Blueprint templateFolder(String path) {
    return templateFolder(Folder.of(scope.anchor, path));
  }

  @Override
  public Blueprint templateFolder(Folder folder) {
    super.templateFolder(folder);
    return this;
  }

  /**
   * Nests a blueprint: its name, prefix and subdomain join this one's, and this one's hooks apply
   * to it.
   */
  @Override
  public void registerBlueprint(Blueprint blueprint, Consumer<BlueprintOptions> overrides) {
    if (blueprint.contains(this)) {
      throw new SetupException("The blueprint '" + name() + "' cannot be nested inside itself.");
    }
    change(
        "registerBlueprint", children, new Child(blueprint, BlueprintOptions.collect(overrides)));
  }

  private boolean contains(Blueprint other) {
    return equals(other) || children.stream().anyMatch(child -> child.blueprint.contains(other));
  }

  /** Runs a step at each registration. */
  public void record(Consumer<BlueprintSetup> step) {
    change("record", recorded, step);
  }

  /** Runs a step at the first registration on each app. */
  public void recordOnce(Consumer<BlueprintSetup> step) {
    record(
        setup -> {
          if (setup.isFirstRegistration()) {
            step.accept(setup);
          }
        });
  }

  /** Adds a {@link #beforeRequest} hook for every request of the app. */
  public void beforeAppRequest(View hook) {
    onApp(hook, Dewar::beforeRequest);
  }

  /** Adds an {@link #afterRequest} hook for every request of the app. */
  public void afterAppRequest(AfterHook hook) {
    onApp(hook, Dewar::afterRequest);
  }

  /** Adds a {@link #teardownRequest} hook for every request of the app. */
  public void teardownAppRequest(TeardownHook hook) {
    onApp(hook, Dewar::teardownRequest);
  }

  /** Adds a {@link #contextProcessor} for every template of the app. */
  public void appContextProcessor(Callable<? extends Map<String, ?>> values) {
    recordOnce(setup -> setup.app().contextProcessor(values));
  }

  /** Adds a {@link #urlValuePreprocessor} for every request of the app. */
  public void appUrlValuePreprocessor(BiConsumer<String, Map<String, Object>> hook) {
    onApp(hook, Dewar::urlValuePreprocessor);
  }

  /** Adds a {@link #urlDefaults(BiConsumer)} hook for every URL of the app. */
  public void appUrlDefaults(BiConsumer<String, Map<String, Object>> hook) {
    recordOnce(setup -> setup.app().urlDefaults(hook));
  }

  /** Answers for an HTTP error in the whole app. */
  public void appErrorHandler(int code, ErrorHandler<HttpException> handler) {
    recordOnce(setup -> setup.app().errorHandler(code, handler));
  }

  /** Answers for an exception class in the whole app. */
  public <E extends Throwable> void appErrorHandler(
      Class<E> type, ErrorHandler<? super E> handler) {
    recordOnce(setup -> setup.app().errorHandler(type, handler));
  }

  /** Calls {@link Dewar#templateFilter} on each app. */
  public void appTemplateFilter(String name, TemplateFilter filter) {
    recordOnce(setup -> setup.app().templateFilter(name, filter));
  }

  /** Calls {@link Dewar#templateTest} on each app. */
  public void appTemplateTest(String name, TemplateFilter test) {
    recordOnce(setup -> setup.app().templateTest(name, test));
  }

  /** Calls {@link Dewar#templateGlobal(String, Object)} on each app. */
  public void appTemplateGlobal(String name, Object value) {
    recordOnce(setup -> setup.app().templateGlobal(name, value));
  }

  /** Calls {@link Dewar#templateGlobal(String, TemplateFunction)} on each app. */
  public void appTemplateGlobal(String name, TemplateFunction function) {
    appTemplateGlobal(name, (Object) function);
  }

  private <H> void onApp(H hook, BiConsumer<Dewar, H> add) {
    var site = new CallSite();
    recordOnce(
        setup -> {
          add.accept(setup.app(), hook);
          setup.app().scope.sites.put(hook, site);
        });
  }
}
