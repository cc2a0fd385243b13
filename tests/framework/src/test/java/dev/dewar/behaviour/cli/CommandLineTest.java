package dev.dewar.behaviour.cli;

import static dev.dewar.Web.currentApp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Command;
import dev.dewar.CommandException;
import dev.dewar.Dewar;
import dev.dewar.behaviour.AppTest;
import dev.dewar.testing.CliRunner;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Option;

class CommandLineTest extends AppTest {
  private final CliRunner runner = new CliRunner(app);

  static class Greet implements Command {
    @Option(
        names = {"-n", "--name"},
        description = "Who to greet.")
    String name = "World";

    @Override
    public void run() {
      System.out.print(currentApp().config().getString("GREETING", "Hello") + ", " + name);
    }
  }

  @Test
  void aCommandHasOptionsAContextAndNoMemoryOfItsLastRun() {
    app.command("greet", "Says hello.", new Greet());
    assertThat(runner.invoke("greet", "-n", "Zoë"))
        .isEqualTo(new CliRunner.Result(0, "Hello, Zoë", ""));
    assertThat(runner.invoke("greet").out()).isEqualTo("Hello, World");
    assertThat(runner.invoke("greet", "--help").out()).contains("Says hello.", "Who to greet.");
    assertThat(runner.invoke("--help").out())
        .contains("greet", "run", "routes", "check", "config", "shell");
  }

  @Test
  void blueprintsAndNamesOfTwoWordsMakeGroups() {
    var users = blueprint("users");
    users.command("list", "", () -> log.add("users"));
    app.registerBlueprint(users);
    app.command("db upgrade", "", () -> log.add("db"));
    runner.invoke("users", "list");
    runner.invoke("db", "upgrade");
    assertThat(log).containsExactly("users", "db");
    assertThat(runner.invoke("db").status()).isEqualTo(2);
  }

  @Test
  void failuresHaveConventionalStatusesAndReachTeardown() {
    app.teardownAppcontext(error -> log.add(error.getMessage()));
    app.command(
        "refuse",
        "",
        () -> {
          throw new CommandException("No such user.");
        });
    app.command(
        "crash",
        "",
        () -> {
          throw new IOException("disk");
        });
    assertThat(runner.invoke("refuse"))
        .isEqualTo(new CliRunner.Result(1, "", "No such user." + System.lineSeparator()));
    assertThat(runner.invoke("crash").status()).isEqualTo(1);
    assertThat(log).containsExactly("No such user.", "disk");
    assertThat(runner.invoke("rotues").status()).isEqualTo(2);
    assertThat(runner.invoke("rotues").err()).contains("routes");
    app.command("routes", "", () -> {});
    assertThat(runner.invoke("routes").err()).contains("two commands named 'routes'");
  }

  private void routes() {
    var shop = blueprint("shop").urlPrefix("/shop");
    app.beforeRequest(before("app"));
    shop.afterRequest(after("shop"));
    shop.route("/<int:id>/", request -> "").methods("GET", "POST").endpoint("item");
    app.registerBlueprint(shop);
  }

  @Test
  void routesListsEndpointMethodsAndRule() {
    routes();
    assertThat(runner.invoke("routes").out())
        .isEqualTo(
            """
            Endpoint   Methods    Rule
            shop.item  GET, POST  /shop/<int:id>/
            static     GET        /static/<path:filename>
            """);
  }

  @Test
  void matchSaysWhichRuleWinsAndWhichHooksRunWithoutRunningThem() {
    routes();
    assertThat(
            runner
                .invoke("routes", "--match", "POST /shop/7/")
                .out()
                .replaceAll(" +", " ")
                .replaceAll("line \\d+", "line N"))
        .isEqualTo(
            """
            Rule GET, POST /shop/<int:id>/
            Endpoint shop.item
            Values {id=7}
            Before hook CommandLineTest.java, line N
            View CommandLineTest.java, line N
            After hook CommandLineTest.java, line N
            """);
    assertThat(log).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "PUT /shop/7/, '405: the path matches, but only for GET'",
    "/shop/7, 308",
    "/shop/x/, a variable refuses",
    "/shpo/7/, 'nearest:~  GET, POST /shop'",
    "/a/../b, 400",
    "shop, Write it as"
  })
  void matchSaysWhyNothingDoes(String request, String reason) {
    routes();
    var result = runner.invoke("routes", "--match", request);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains(reason.replace('~', '\n'));
  }

  @Test
  void configShowsSourcesAndNoSecret(@TempDir Path folder) throws IOException {
    app.config()
        .put("SECRET_KEY", "hunter2")
        .put("DATABASE_URL", "postgres://ada:a/hunter3@db/x")
        .put("JDBC", "jdbc:x?user=a&password=hunter4")
        .fromFile(
            Files.writeString(
                folder.resolve("a.json"),
                "{\n\"GREETING\": \"Hi\",\n\"MAIL\": {\"pass\": \"hunter5\"}}"));
    assertThat(runner.invoke("config").out().replaceAll(" +", " "))
        .contains(
            "SECRET_KEY ******** CommandLineTest.java, line",
            "postgres://ada:********@db/x",
            "GREETING Hi " + folder.resolve("a.json") + ", line 2",
            "PORT 5000 the built-in")
        .doesNotContain("hunter");
  }

  @ParameterizedTest
  @CsvSource({"200, 0", "404, 0", "503, 1"})
  void runOnceAsksForTheFrontPageAndStops(int status, int exit) {
    try (var site = new Dewar(CommandLineTest.class)) {
      site.config().put("APPLICATION_ROOT", "/shop");
      site.get("/", request -> Response.text("Front").status(status));

      var result = new CliRunner(site).invoke("run", "--once");

      assertThat(result.out() + result.err()).contains("answered " + status);
      assertThat(result.status()).isEqualTo(exit);
    }
  }
}
