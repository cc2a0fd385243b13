package dev.dewar.behaviour.dispatch;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.afterThisRequest;
import static dev.dewar.Web.g;
import static dev.dewar.Web.hasAppContext;
import static dev.dewar.Web.request;
import static dev.dewar.Web.urlFor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.Scaffold;
import dev.dewar.SetupException;
import dev.dewar.Signal;
import dev.dewar.Signals;
import dev.dewar.Web;
import dev.dewar.behaviour.AppTest;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Response;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LifecycleTest extends AppTest {
  private static final Key<String> NAME = Key.named("name");

  private void hooks(Scaffold scope, String name) {
    scope.urlValuePreprocessor((endpoint, values) -> log.add("values " + name));
    scope.beforeRequest(before("before " + name));
    scope.afterRequest(after("after " + name));
    scope.teardownRequest(error -> log.add("teardown " + name));
  }

  @Test
  void hooksAndSignalsRunInFlasksOrder() {
    var inner = blueprint("inner");
    hooks(app, "app");
    hooks(inner, "inner");
    inner.get(
        "/",
        request -> {
          afterThisRequest(after("this request"));
          log.add("view");
          return "";
        });
    app.registerBlueprint(inner);
    app.teardownAppcontext(error -> log.add("teardown context"));
    Signals signals = app.signals();
    Map.of(
            "pushed",
            signals.appcontextPushed(),
            "started",
            signals.requestStarted(),
            "finished",
            signals.requestFinished(),
            "request ends",
            signals.requestTearingDown(),
            "context ends",
            signals.appcontextTearingDown(),
            "popped",
            signals.appcontextPopped())
        .forEach((name, signal) -> signal.connect(event -> log.add(name)));
    get("/");
    assertThat(log)
        .containsExactly(
            "pushed",
            "started",
            "values app",
            "values inner",
            "before app",
            "before inner",
            "view",
            "this request",
            "after inner",
            "after app",
            "finished",
            "teardown inner",
            "teardown app",
            "request ends",
            "teardown context",
            "context ends",
            "popped");
  }

  @Test
  void aBeforeHookThatAnswersSkipsTheRestButNotTheAfterHooks() {
    app.beforeRequest(request -> "early");
    hooks(app, "app");
    app.get("/", before("view"));
    assertThat(get("/")).isEqualTo("early");
    assertThat(log).containsExactly("values app", "after app", "teardown app");
  }

  @Test
  void aHandlerForTheCodeBeatsANearerOneForTheClass() {
    var inner = blueprint("inner");
    inner.errorHandler(HttpException.class, error -> "inner class");
    inner.get("/<int:code>", request -> abort(request.viewArg("code", Integer.class)));
    app.errorHandler(403, error -> "app code");
    app.registerBlueprint(inner);
    assertThat(get("/403")).isEqualTo("app code");
    assertThat(get("/409")).isEqualTo("inner class");
    assertThat(client.get("/409").status()).isEqualTo(409);
  }

  @Test
  void theNearestClassHandlesAnExceptionAndTheRestIsA500ThatShowsNothing() {
    app.errorHandler(IOException.class, error -> "io");
    app.errorHandler(EOFException.class, error -> Response.text("eof").status(400));
    app.get(
        "/eof",
        request -> {
          throw new EOFException();
        });
    app.get(
        "/file",
        request -> {
          throw new FileNotFoundException();
        });
    app.get(
        "/bug",
        request -> {
          throw new IllegalStateException("private detail");
        });
    app.signals().gotRequestException().connect(error -> log.add(error.getMessage()));
    assertThat(client.get("/eof").status()).isEqualTo(400);
    assertThat(get("/file")).isEqualTo("io");
    assertThat(client.get("/file").status()).isEqualTo(500);
    assertThat(get("/bug"))
        .contains("Internal Server Error")
        .doesNotContain("private detail", "IllegalState");
    assertThat(log).containsExactly("private detail");
  }

  @Test
  void anAbortInOneAfterHookStillLetsTheOthersSeeThePage() {
    app.afterRequest((request, response) -> response.header("X-Guard", "on"));
    app.afterRequest(
        (request, response) -> {
          throw abort(403);
        });
    app.get("/", request -> "secret");
    var response = client.get("/");
    assertThat(response.status()).isEqualTo(403);
    assertThat(response.header("X-Guard")).isEqualTo("on");
  }

  @Test
  void anUntrustedHostGetsTheAppsPageWithLinksThatIgnoreIt() {
    app.config().put("TRUSTED_HOSTS", "example.test");
    app.beforeRequest(before("before"));
    app.get("/", request -> "home").endpoint("index");
    app.errorHandler(400, error -> urlFor("index", Map.of("_external", true)));
    assertThat(get("http://evil.test/")).isEqualTo("http://localhost/");
    assertThat(log).isEmpty();
    assertThat(get("http://example.test/")).isEqualTo("home");
  }

  @Test
  void everyTeardownGetsTheErrorEvenWhenAnotherThrows() {
    app.teardownAppcontext(error -> log.add("context " + error.getMessage()));
    app.teardownRequest(error -> log.add("request " + error.getMessage()));
    app.teardownRequest(
        error -> {
          throw new IOException("teardown");
        });
    app.get(
        "/",
        request -> {
          throw new IllegalStateException("bug");
        });
    assertThat(client.get("/").status()).isEqualTo(500);
    assertThat(log).containsExactly("request bug", "context bug");
  }

  @Test
  void aStreamKeepsItsContextAndTeardownRunsWhenTheClientLeaves() throws IOException {
    app.teardownRequest(error -> log.add("teardown"));
    app.get("/", request -> Stream.generate(() -> request().args().require("say")));
    try (var response = client.stream("GET", "/?say=ab", request -> {})) {
      assertThat(response.body().readNBytes(4)).asString(UTF_8).isEqualTo("abab");
      assertThat(log).isEmpty();
    }
    assertThat(log).containsExactly("teardown");
  }

  @Test
  void contextsNestAndEachHasItsOwnG() {
    try (var outer = app.appContext()) {
      g().put(NAME, "outer");
      try (var inner = app.testRequestContext("/a?x=1")) {
        assertThat(g().get(NAME)).isNull();
        assertThat(request()).isSameAs(inner.request());
        assertThatThrownBy(outer::close).hasMessageContaining("innermost first");
      }
      assertThat(g().get(NAME)).isEqualTo("outer");
      assertThatThrownBy(Web::session)
          .hasMessageContainingAll("session() was called outside a request", "testRequestContext");
    }
    assertThatThrownBy(Web::g).hasMessageContaining("app.appContext()");
  }

  @Test
  void teardownWaitsForAWrappedTask() throws Exception {
    var started = new CountDownLatch(1);
    var mayEnd = new CountDownLatch(1);
    var task = new AtomicReference<FutureTask<String>>();
    app.teardownRequest(error -> log.add("teardown"));
    app.get(
        "/",
        request -> {
          g().put(NAME, "shared");
          task.set(
              new FutureTask<>(
                  Context.current()
                      .wrap(
                          () -> {
                            started.countDown();
                            mayEnd.await();
                            return g().get(NAME) + request().path();
                          })));
          new Thread(task.get()).start();
          started.await();
          return "sent";
        });
    assertThat(get("/")).isEqualTo("sent");
    assertThat(log).isEmpty();
    mayEnd.countDown();
    assertThat(task.get().get()).isEqualTo("shared/");
    assertThat(log).containsExactly("teardown");
  }

  @Test
  void nothingOfOneRequestStaysOnItsThread() {
    app.teardownAppcontext(error -> log.add("teardown"));
    app.get(
        "/",
        request -> {
          String found = "" + g().get(NAME);
          g().put(NAME, "left");
          app.appContext().g().put(NAME, "leaked");
          return found;
        });
    assertThat(List.of(get("/"), get("/"))).containsOnly("null");
    assertThat(hasAppContext()).isFalse();
    assertThat(log).hasSize(4);
  }

  @Test
  void setUpEndsAtTheFirstRequest() {
    get("/");
    assertThatThrownBy(() -> app.get("/late", request -> ""))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("after the app started to serve");
    assertThatThrownBy(() -> app.config().put("SECRET_KEY", "late"))
        .hasMessageContaining("SECRET_KEY");
  }

  @Test
  void middlewareWrapsTheAppInPlace() {
    for (String name : List.of("inner", "outer")) {
      app.use(
          next ->
              request -> {
                log.add(name);
                return next.handle(request);
              });
    }
    get("/");
    assertThat(log).containsExactly("outer", "inner");
  }

  @Test
  void closingTheAppClosesItsExtensionsOnceInReverse() {
    class Pool implements Extension, AutoCloseable {
      @Override
      public void initApp(Dewar owner) {
        log.add("init");
      }

      @Override
      public void close() {
        log.add("pool");
      }
    }
    Pool pool = app.install(new Pool());
    app.onClose(() -> log.add("later"));
    assertThat(app.extension(Pool.class)).isSameAs(pool);
    app.close();
    app.close();
    assertThat(log).containsExactly("init", "later", "pool");
  }

  @Test
  void aClosedSubscriptionHearsNothing() {
    var saved = new Signal<String>();
    try (var subscription = saved.connect(log::add)) {
      assertThat(subscription).isNotNull();
      saved.send("heard");
    }
    saved.send("not heard");
    assertThat(log).containsExactly("heard");
  }

  @Test
  void anAppSaysWhetherItHasAnExtension() {
    class Clock implements Extension {
      @Override
      public void initApp(Dewar app) {}
    }
    assertThat(app.hasExtension(Clock.class)).isFalse();

    app.install(new Clock());

    assertThat(app.hasExtension(Clock.class)).isTrue();
  }
}
