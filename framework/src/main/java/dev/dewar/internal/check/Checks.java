package dev.dewar.internal.check;

import static java.util.Objects.requireNonNull;

import dev.dewar.ConfigException;
import dev.dewar.Finding;
import dev.dewar.SetupException;
import dev.dewar.internal.Unchecked;
import dev.dewar.internal.config.ConfigLayers;
import dev.dewar.internal.config.ConfigValue;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.context.ContextState;
import dev.dewar.toolkit.internal.Text;
import java.util.ArrayList;
import java.util.List;

/** Finds the mistakes that would otherwise show only when a request meets them. */
public final class Checks {
  private static final int MIN_KEY_LENGTH = 32;

  private final ConfigLayers config;
  private final List<Finding> findings = new ArrayList<>();

  private Checks(ConfigLayers config) {
    this.config = config;
  }

  public static List<Finding> of(AppRuntime runtime, boolean forProduction) {
    var checks = new Checks(runtime.app.config);
    checks.findings.addAll(new TemplateChecks(runtime).run());
    checks.findings.addAll(new UnreachableRoutes(runtime).find());
    checks.ofExtensions(runtime);
    if (forProduction) {
      checks.settings();
      checks.findings.addAll(FlaskKeys.in(runtime.app.config));
    }
    return List.copyOf(checks.findings);
  }

  private void ofExtensions(AppRuntime runtime) {
    for (var checker : runtime.app.checkers) {
      try {
        ContextState.runInNew(
            runtime, () -> checker.call().stream().map(Findings::inSource).forEach(findings::add));
      } catch (ConfigException | SetupException mistake) {
        var finding = new Finding("Set-up", 0, String.valueOf(mistake.getMessage()));
        // Several extensions may read one setting.
        if (!findings.contains(finding)) {
          findings.add(finding);
        }
      } catch (Exception e) {
        throw Unchecked.of(e);
      }
    }
  }

  private void settings() {
    report(
        "DEBUG",
        config.getBoolean("DEBUG"),
        "is on, which shows the app's source and reloads its code.");
    report(
        "TESTING",
        config.getBoolean("TESTING"),
        "is on, so the app's page for a 500 is never shown.");
    report(
        "PROPAGATE_EXCEPTIONS",
        config.getBoolean("PROPAGATE_EXCEPTIONS"),
        "is on, so the app's page for a 500 is never shown.");
    report(
        "BESIDE_FLASK",
        config.getBoolean("BESIDE_FLASK"),
        "is on, so a remember-me cookie is Flask's: a copy of it never expires, and outlives a"
            + " change of password. Turn it off once Flask is gone.");
    if (config.containsKey("SECRET_KEY")) {
      String advice = " Make one with 'openssl rand -hex 32', and set it as DEWAR_SECRET_KEY.";
      report(
          "SECRET_KEY",
          isWeak(config.getString("SECRET_KEY")),
          "is short or repetitive, so sessions can be forged." + advice);
      report(
          "SECRET_KEY",
          !isWeak(config.getString("SECRET_KEY"))
              && config.require("SECRET_KEY").layer().compareTo(ConfigValue.Layer.DEFAULT) <= 0,
          "is the default in the app's code, which anyone with the code knows." + advice);
    }
    report(
        "SECRET_KEY_FALLBACKS",
        config.getList("SECRET_KEY_FALLBACKS").stream().anyMatch(Checks::isWeak),
        "holds a key that is short or repetitive, so sessions can be forged.");
    report(
        "SESSION_COOKIE_HTTPONLY",
        isOff("SESSION_COOKIE_HTTPONLY"),
        "is off, so scripts can read the session cookie.");
    report(
        "SESSION_COOKIE_SECURE",
        isOff("SESSION_COOKIE_SECURE"),
        "is off, so a cookie that was set over HTTPS is also sent over HTTP.");
    report(
        "MAX_CONTENT_LENGTH",
        !config.containsKey("MAX_CONTENT_LENGTH"),
        "is off, so one request can fill the disk. Raise it for the routes that need it instead.");
    report(
        "TRUSTED_PROXY_HEADERS",
        !config.containsKey("TRUSTED_HOSTS")
            && config.getList("TRUSTED_PROXY_HEADERS").stream()
                .anyMatch(name -> Text.lower(name).matches(".*host.*|forwarded.*")),
        "trusts the proxy for the host, but TRUSTED_HOSTS is not set, so links can be made to lead"
            + " to any site.");
  }

  private static boolean isWeak(String key) {
    return key.length() < MIN_KEY_LENGTH || key.chars().distinct().count() < 8;
  }

  private boolean isOff(String key) {
    return config.containsKey(key) && !config.getBoolean(key);
  }

  private void report(String key, boolean unsafe, String problem) {
    if (unsafe) {
      findings.add(Findings.at(requireNonNull(config.find(key)).source(), key + " " + problem));
    }
  }
}
