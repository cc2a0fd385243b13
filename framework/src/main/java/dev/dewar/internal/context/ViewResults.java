package dev.dewar.internal.context;

import dev.dewar.RouteInfo;
import dev.dewar.Template;
import dev.dewar.internal.views.ReturnTypes;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.internal.bridge.ReceiverScope;
import dev.dewar.toolkit.websocket.WebSocketUpgrade;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Response} from what a view, a hook or an error handler returned. */
public final class ViewResults {
  private ViewResults() {}

  /** {@code who} starts the message of an error, and is asked for only then. */
  public static Response toResponse(
      @Nullable Object result, ContextState context, Supplier<String> who) {
    if (result instanceof CharSequence html) {
      return Response.html(html);
    }
    if (result instanceof Response response) {
      // It may be a constant, which must not pick up one visitor's cookie for the next.
      return response.status() == 412
          ? Exchange.orRefusal(response.copy(), context.request())
          : response.copy();
    }
    if (result != null && result.getClass().isAnnotationPresent(Template.class)) {
      return Response.html(PendingPage.ofRecord(context, result).text());
    }
    if (result instanceof Map || result instanceof Collection || result instanceof Record) {
      return json(result, context.runtime.json);
    }
    if (result instanceof byte[] bytes) {
      return Response.bytes(bytes, "text/html");
    }
    if (result instanceof Stream<?> chunks) {
      return Response.stream(chunks);
    }
    if (result instanceof WebSocketUpgrade upgrade) {
      AppRuntime runtime = context.runtime;
      ReceiverScope scope = receiver -> ContextState.runInNew(runtime, receiver::call);
      return upgrade.toResponse(context.request().toBuilder().attach(scope).build());
    }
    if (result instanceof HttpException error) {
      return error.toResponse(context.request());
    }
    RouteInfo route = context.route();
    Type declared = route == null ? null : route.jsonResult();
    if (declared != null && ValueType.raw(declared).isInstance(result)) {
      return json(result, context.runtime.json);
    }
    throw new IllegalStateException(
        who.get()
            + " returned "
            + (result == null ? "null" : "a " + result.getClass().getName())
            + ". It must return "
            + ReturnTypes.KINDS);
  }

  public static Response json(@Nullable Object value, Json json) {
    return Response.bytes(json.write(value), "application/json");
  }
}
