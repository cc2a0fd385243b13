package dev.dewar.internal.dispatch;

import dev.dewar.Command;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.context.ContextState;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.Text;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Answers HEALTH_PATH. A probe has no login and often no proper host, so it meets no hook and no
 * host check.
 */
record HealthEndpoint(AppRuntime runtime, String path) implements Middleware {
  @Override
  public Handler wrap(Handler next) {
    return request ->
        request.path().equals(path)
                && (request.method().equals("GET") || request.method().equals("HEAD"))
            ? report()
            : next.handle(request);
  }

  private Response report() {
    var results = new LinkedHashMap<String, String>();
    runtime.app.healthChecks.forEach(
        (name, check) -> results.put(name, passes(name, check) ? "pass" : "fail"));
    boolean healthy = !results.containsValue("fail");
    return Response.json(new Report(healthy ? "pass" : "fail", results))
        .status(healthy ? 200 : 503)
        .header("Cache-Control", "no-store");
  }

  private record Report(String status, Map<String, String> checks) {}

  private boolean passes(String name, Command check) {
    try {
      ContextState.runInNew(runtime, check);
      return true;
    } catch (Exception e) {
      // The reason may name hosts or accounts, so only the log gets it.
      runtime
          .app
          .logger()
          .warn("The health check {} failed: {}", Text.quote(name), Text.printable(e.toString()));
      return false;
    }
  }
}
