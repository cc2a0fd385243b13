package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.HandlerFactory;
import dev.dewar.toolkit.internal.Instances;
import dev.dewar.toolkit.internal.bridge.DeploymentSettings;
import dev.dewar.toolkit.internal.bridge.DeploymentSettings.Entry;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.internal.resources.Closing;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes a WAR's handlers as it starts, and closes them as it stops. It is a listener because Tomcat
 * fails a deployment whose listener throws, but keeps one whose servlet does.
 */
final class Deployment implements ServletContextListener {
  static final String FACTORY = "factory";
  private static final String SETTING = "dewar.";

  private final Map<String, Map<String, String>> parametersByServlet = new TreeMap<>();
  private final Set<String> foundFactories = new TreeSet<>();
  private final Closing handlers = new Closing();
  private boolean hasServlet;

  private Deployment() {}

  /** The one of this WAR. Call it from an initializer. */
  static Deployment of(ServletContext context) {
    if (context.getAttribute(Deployment.class.getName()) instanceof Deployment known) {
      return known;
    }
    var deployment = new Deployment();
    context.setAttribute(Deployment.class.getName(), deployment);
    context.addListener(deployment);
    return deployment;
  }

  boolean hasFoundFactories() {
    return !foundFactories.isEmpty();
  }

  /** Returns all that were found so far. */
  List<String> addFactories(List<String> classNames) {
    foundFactories.addAll(classNames);
    return List.copyOf(foundFactories);
  }

  void add(String servlet, Map<String, String> initParameters) {
    hasServlet = true;
    if (initParameters.containsKey(FACTORY)) {
      parametersByServlet.put(servlet, initParameters);
    }
  }

  @Override
  public void contextInitialized(ServletContextEvent event) {
    ServletContext context = event.getServletContext();
    context.removeAttribute(Deployment.class.getName());
    if (!hasServlet) {
      Logs.of(DewarInitializer.class)
          .warn(
              "This WAR has no class that names AppFactory after 'implements' and declares no"
                  + " DewarServlet, so Dewar serves nothing unless your code adds one.");
    }
    try {
      parametersByServlet.forEach(
          (servlet, parameters) -> {
            Handler handler = create(context, parameters);
            handlers.add(() -> Closing.closeIfCloseable(handler));
            context.setAttribute(attribute(servlet), handler);
          });
    } catch (RuntimeException | Error e) {
      contextDestroyed(event);
      throw e;
    }
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {
    handlers.close();
    forgetDrivers();
  }

  /** The JVM's list of JDBC drivers would keep an undeployed WAR in memory. */
  private static void forgetDrivers() {
    ClassLoader war = Thread.currentThread().getContextClassLoader();
    if (!Deployment.class.getClassLoader().equals(war)
        || war.equals(ClassLoader.getSystemClassLoader())) {
      return;
    }
    // The first look may itself load, and so register, this WAR's copy of another's driver.
    DriverManager.getDrivers();
    for (Driver driver : Collections.list(DriverManager.getDrivers())) {
      if (war.equals(driver.getClass().getClassLoader())) {
        Closing.closeOrLog(() -> DriverManager.deregisterDriver(driver));
      }
    }
  }

  /** Null if no deployment knew of that servlet, as when a listener added it. */
  static @Nullable Handler handlerOf(String servlet, ServletContext context) {
    return (Handler) context.getAttribute(attribute(servlet));
  }

  private static String attribute(String servlet) {
    return Deployment.class.getName() + "." + servlet;
  }

  /** Calls the factory that a servlet's init parameters name. */
  static Handler create(ServletContext context, Map<String, String> initParameters) {
    LibraryClash.report(context, Deployment.class.getClassLoader());
    var settings = new ArrayList<Entry>();
    Path folder = DataFolders.instancePath(context.getContextPath(), System::getProperty);
    settings.add(Entry.fallback("INSTANCE_PATH", folder.toString(), "the WAR's context path"));
    add(
        settings,
        parameters(context.getInitParameterNames(), context::getInitParameter),
        "the context-param ");
    add(settings, initParameters, "the init-param ");
    return DeploymentSettings.during(settings, factory(initParameters.get(FACTORY))::createHandler);
  }

  static Map<String, String> parameters(Enumeration<String> names, UnaryOperator<String> values) {
    return Collections.list(names).stream().collect(Collectors.toMap(name -> name, values));
  }

  private static void add(List<Entry> settings, Map<String, String> parameters, String kind) {
    parameters.forEach(
        (name, value) -> {
          if (name.startsWith(SETTING)) {
            settings.add(Entry.given(name.substring(SETTING.length()), value, kind + name));
          }
        });
  }

  private static HandlerFactory factory(@Nullable String name) {
    if (name == null) {
      throw new IllegalStateException(
          "DewarServlet needs the init parameter 'factory': the name of your AppFactory or"
              + " HandlerFactory.");
    }
    try {
      return Instances.of(
          Class.forName(name.strip(), true, Thread.currentThread().getContextClassLoader())
              .asSubclass(HandlerFactory.class));
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("The constructor of " + name + " failed.", e);
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new IllegalStateException(
          name + " must be an AppFactory or a HandlerFactory, with a constructor of no arguments.",
          e);
    }
  }
}
