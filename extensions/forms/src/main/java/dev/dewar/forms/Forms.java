package dev.dewar.forms;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.request;

import dev.dewar.Body;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.security.SafePaths;
import dev.dewar.toolkit.security.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/**
 * Gives an app forms. From its install on, every POST, PUT, PATCH and DELETE needs the CSRF token,
 * and each {@link Body} must meet its constraints. Safe for several threads.
 *
 * <pre>{@code
 * app.install(new Forms());
 * Optional<SignUp> signUp = Forms.form(SignUp.class).validateOnSubmit(); // in a view
 * }</pre>
 */
public final class Forms implements Extension {
  private static final Key<Boolean> VALIDATES_BODIES = Key.named("validates bodies");

  final Map<Class<?>, FieldType> types = new ConcurrentHashMap<>();
  final RecordTypes records = new RecordTypes(types);

  /** An app asks only its first Forms, which another extension may have installed unseen. */
  private final List<Forms> earlier = new CopyOnWriteArrayList<>();

  /** Makes the extension, for {@code app.install}. */
  public Forms() {}

  /**
   * Lets forms have fields of another class.
   *
   * <pre>{@code
   * new Forms().fieldType(YearMonth.class, "month", YearMonth::parse, YearMonth::toString)
   * }</pre>
   *
   * @param inputType the type of its HTML input, or "textarea"
   * @param reader is given text that is not blank. The message of its own {@code
   *     IllegalArgumentException} is shown to the user.
   */
  public <V> Forms fieldType(
      Class<V> type,
      String inputType,
      Function<String, ? extends V> reader,
      Function<? super V, String> writer) {
    add(type, new FieldType(inputType, reader, value -> writer.apply(type.cast(value))));
    return this;
  }

  private void add(Class<?> type, FieldType field) {
    // Two apps may have installed the same two in opposite orders.
    if (!field.equals(types.put(type, field))) {
      records.forget();
      earlier.forEach(forms -> forms.add(type, field));
    }
  }

  @Override
  public void initApp(Dewar app) {
    Forms first = app.extension(Forms.class);
    if (!first.equals(this)) {
      types.forEach(first::add);
      earlier.add(first);
    }
    app.config().setDefault("CSRF_ENABLED", true);
    app.beforeRequest(Csrf::check);
    validateBodies(app);
    app.decorator(CsrfExempt.class, annotation -> csrfExempt());
    app.templateGlobal("csrf_token", arguments -> csrfToken());
    app.templateGlobal("csrf_field", arguments -> Csrf.field());
  }

  /** Makes the form for this request. It shows what was submitted; before that, it is empty. */
  public static <T extends Record> HtmlForm<T> form(Class<T> type) {
    return form(type, "");
  }

  /**
   * Makes one of several forms on a page. Its fields' names start with the prefix, and it counts as
   * submitted only if it was the one.
   */
  public static <T extends Record> HtmlForm<T> form(Class<T> type, String prefix) {
    return new HtmlForm<>(type, prefix);
  }

  /**
   * Returns a value that meets its constraints, or throws {@link InvalidBody}. What a record holds
   * is checked too; what another class holds, only with {@code @Valid}. It needs an app context,
   * but not the extension.
   */
  public static <T> T validate(T body) {
    BodyCheck.check(body, currentApp());
    return body;
  }

  /**
   * Has each {@link Body} and each other parameter of the app's views validated before the view
   * runs. The extension does this too; an API that needs no forms and no CSRF token can call it
   * instead.
   */
  public static void validateBodies(Dewar app) {
    app.attributes()
        .computeIfAbsent(
            VALIDATES_BODIES,
            () -> {
              app.bodyValidator(Forms::validate);
              app.argumentValidator(new ArgumentCheck(app));
              return true;
            });
  }

  /**
   * Returns the token for the field csrf_token or the header X-CSRFToken. Each call spells it
   * differently, and all last as long as the session.
   */
  public static String csrfToken() {
    return Csrf.token();
  }

  /** Lets a route or a blueprint do without the token, as {@link CsrfExempt} does. */
  public static Decorator csrfExempt() {
    return Csrf.EXEMPT;
  }

  /**
   * Demands the token of this request, for an exempt route that needs it only from some clients. It
   * does nothing in an app without the extension, or with CSRF_ENABLED off.
   *
   * @throws dev.dewar.toolkit.http.BadRequest if the token is missing or wrong
   */
  public static void requireCsrfToken() {
    Csrf.require(request());
  }

  /**
   * Saves an upload in a folder, which is made if need be. Returns its new name, which is safe and
   * which no other file has.
   */
  public static String save(FileStorage file, Path folder) throws IOException {
    String safe = SafePaths.secureFilename(file.filename());
    String name =
        Secrets.generate().substring(0, 24)
            + "-"
            + safe.substring(Math.max(0, safe.length() - 100));
    Path target = Files.createDirectories(folder).resolve(name);
    try {
      file.save(target);
      return name;
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(target);
      throw e;
    }
  }
}
