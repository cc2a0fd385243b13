package dev.dewar.internal.setup;

import dev.dewar.Command;
import dev.dewar.internal.CallSite;
import dev.dewar.toolkit.http.Folder;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one app or blueprint was given: routes, hooks, error handlers, folders and commands. */
public final class ScopeSetup {
  public record NamedCommand(String name, String description, Command command) {}

  public final Class<?> anchor;

  /** The blueprint's own name, prefix and subdomain. The app has none. */
  public final MountOptions own = new MountOptions();

  public final List<RouteSetup> routes = new ArrayList<>();
  public final Hooks hooks = new Hooks();
  public final CallSite created = new CallSite();

  /** Where each hook was added. */
  public final IdentityHashMap<Object, CallSite> sites = new IdentityHashMap<>();

  public final ErrorHandlers errorHandlers = new ErrorHandlers();
  public final Map<String, NamedCommand> commands = new LinkedHashMap<>();
  public @Nullable Folder staticFolder;
  public String staticUrlPath = "/static";
  public @Nullable Folder templateFolder;

  public ScopeSetup(Class<?> anchor) {
    this.anchor = anchor;
  }
}
