package dev.dewar.internal.cli;

import dev.dewar.internal.debug.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.execution.LoaderDelegate;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import jdk.jshell.tool.JavaShellToolBuilder;

/**
 * JShell in this process and on this thread, where the app and its context are. JShell finds this
 * class as a service.
 */
public final class Shell implements ExecutionControlProvider {
  private static final String NAME = "dewar";

  public Shell() {}

  /** Returns when the user leaves. */
  public static void open(Class<?> anchor) throws Exception {
    Path startUp = Files.createTempFile("dewar-shell", ".jsh");
    ClassLoader outer = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(anchor.getClassLoader());
    try {
      Files.writeString(
          startUp,
          (anchor.getPackageName().isEmpty() ? "" : "import " + anchor.getPackageName() + ".*;\n")
              + """
              import static dev.dewar.Web.*;
              import dev.dewar.*;
              import dev.dewar.toolkit.http.*;
              var app = currentApp();
              """);
      JavaShellToolBuilder.builder()
          .persistence(new HashMap<>())
          .run(
              "--execution",
              NAME,
              "--class-path",
              Project.classPath(anchor.getClassLoader()),
              "--startup",
              "DEFAULT",
              "--startup",
              startUp.toString());
    } finally {
      Thread.currentThread().setContextClassLoader(outer);
      Files.delete(startUp);
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
    return new DirectExecutionControl(new Snippets());
  }

  /** JShell's own loader would not see an app that a build tool has loaded. */
  private static final class Snippets extends ClassLoader implements LoaderDelegate {
    private final Map<String, byte[]> code = new ConcurrentHashMap<>();

    Snippets() {
      super(Thread.currentThread().getContextClassLoader());
    }

    @Override
    public void load(ExecutionControl.ClassBytecodes[] classes) {
      Stream.of(classes).forEach(type -> code.put(type.name(), type.bytecodes()));
    }

    @Override
    public void classesRedefined(ExecutionControl.ClassBytecodes[] classes) {
      load(classes);
    }

    @Override
    public void addToClasspath(String path) {
      // The parent has the app's whole class path.
    }

    @Override
    public Class<?> findClass(String name) throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      byte[] bytes = code.get(name);
      if (loaded != null) {
        return loaded;
      }
      return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
    }
  }
}
