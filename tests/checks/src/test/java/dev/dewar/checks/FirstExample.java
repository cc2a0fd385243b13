package dev.dewar.checks;

import static dev.dewar.Web.renderTemplateString;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The first example of a page, in an app in test mode. */
final class FirstExample implements AutoCloseable {
  record Staff(String loginId, String passwordHash, Set<String> roles) implements Account {}

  private static final Staff STAFF = new Staff("ada", "", Set.of("admin", "editor", "staff"));

  final Dewar app = new Dewar(FirstExample.class);
  final TestClient client = new TestClient(app);
  private final Map<String, String> templates = new HashMap<>();
  private final Path page;
  private final Path folder;
  private final URLClassLoader classes;
  private final ClassLoader before = Thread.currentThread().getContextClassLoader();
  private String code;
  private Object instance;

  FirstExample(Path page, Path folder) throws IOException {
    this.page = page;
    this.folder = folder;
    classes = new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    Thread.currentThread().setContextClassLoader(classes);
    // A whole program is given this app, and does not serve it.
    code =
        Examples.on(page)
            .get(0)
            .group(2)
            .replaceFirst(
                "(?s)public static void main\\(String\\[] args\\) \\{\\s*var app ="
                    + " [^;]*;(.*)app\\.run\\(args\\);",
                "static void run(Dewar app) {$1");
    app.config()
        .put("TESTING", true)
        .put("CSRF_ENABLED", false)
        .put("SECRET_KEY", "x".repeat(40))
        .put("INSTANCE_PATH", folder.resolve("instance").toString());
    templates.put("base.html", "{% block content %}{% endblock %}");
    app.templateLoader(templates::get);
  }

  FirstExample with(Extension... extensions) {
    Stream.of(extensions).forEach(app::install);
    return this;
  }

  FirstExample set(String key, Object value) {
    app.config().put(key, value);
    return this;
  }

  /** Every request then comes from a user with every role. */
  FirstExample asStaff() {
    app.install(new Auth(id -> STAFF));
    app.beforeRequest(
        request -> {
          Auth.loginUser(STAFF);
          return null;
        });
    return this;
  }

  FirstExample withIndex() {
    app.get("/", request -> "Home").endpoint("index");
    return this;
  }

  FirstExample template(String name, String source) {
    templates.put(name, source);
    return this;
  }

  /** Takes the page's first HTML as this template. */
  FirstExample template(String name) throws IOException {
    return template(name, block("html"));
  }

  String block(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(found -> found.group(1))
        .findFirst()
        .orElseThrow();
  }

  /** Adds statements that show what the example has made. */
  FirstExample then(String more) {
    code += more;
    return this;
  }

  FirstExample replacing(String part, String other) {
    assertThat(code).contains(part);
    code = code.replace(part, other);
    return this;
  }

  /** Compiles the example, and gives it the values that it takes for granted. */
  FirstExample compile(Map<String, ?> values) throws Exception {
    assertThat(Examples.errorsIn(code, folder)).isEmpty();
    var constructor = type(Examples.classOf(code)).getDeclaredConstructor();
    constructor.setAccessible(true);
    instance = constructor.newInstance();
    for (var field : instance.getClass().getDeclaredFields()) {
      field.setAccessible(true);
      field.set(instance, field.getType() == Dewar.class ? app : values.get(field.getName()));
    }
    return this;
  }

  Class<?> type(String name) throws ClassNotFoundException {
    return classes.loadClass(name);
  }

  FirstExample compile() throws Exception {
    return compile(Map.of());
  }

  FirstExample run() throws Exception {
    return compile().call("run");
  }

  /** A method with one parameter and no argument gets the app. */
  FirstExample call(String name, Object... arguments) throws Exception {
    Method method =
        Stream.of(instance.getClass().getDeclaredMethods())
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow();
    method.setAccessible(true);
    method.invoke(
        instance, method.getParameterCount() == arguments.length ? arguments : new Object[] {app});
    return this;
  }

  FirstExample addItsViews() {
    app.views(instance);
    return this;
  }

  String render(String source) {
    app.get("/rendered", request -> renderTemplateString(source, Map.of()));
    return get("/rendered").text();
  }

  TestResponse get(String path) {
    return client.get(path);
  }

  /** Takes names and values in turn. */
  TestResponse post(String path, String... fields) {
    return client.post(
        path,
        request -> {
          for (int i = 0; i < fields.length; i += 2) {
            request.form(fields[i], fields[i + 1]);
          }
        });
  }

  @Override
  public void close() throws IOException {
    try (classes) {
      app.close();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
