package dev.dewar.internal.debug;

import dev.dewar.toolkit.security.SafePaths;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loads the project's own classes anew, and its resources from their source folder. Libraries stay
 * the parent's.
 */
final class FreshClasses extends ClassLoader {
  private final Project project;
  private final Map<String, byte[]> compiled;
  private final ProtectionDomain domain;
  private final Set<String> copiedByTheBuild;

  /** A class that is not among the compiled comes from the project's class folder. */
  FreshClasses(
      Class<?> main, Project project, Map<String, byte[]> compiled, Set<String> copiedByTheBuild) {
    super(main.getClassLoader());
    this.copiedByTheBuild = copiedByTheBuild;
    this.project = project;
    this.compiled = compiled;
    this.domain = new ProtectionDomain(main.getProtectionDomain().getCodeSource(), null);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] code = compiled.containsKey(name) ? compiled.get(name) : read(name);
    return code == null
        ? super.loadClass(name, resolve)
        : defineClass(name, code, 0, code.length, domain);
  }

  private byte @Nullable [] read(String name) throws ClassNotFoundException {
    Path file = existing(project.classes(), name.replace('.', '/') + ".class");
    try {
      return file == null ? null : Files.readAllBytes(file);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    byte[] code =
        name.endsWith(".class")
            ? compiled.get(name.replaceFirst("\\.class$", "").replace('/', '.'))
            : null;
    return code == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(code);
  }

  @Override
  public @Nullable URL getResource(String name) {
    try {
      return Collections.list(getResources(name)).stream().findFirst().orElse(null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> urls = Collections.list(super.getResources(name));
    Path source = existing(project.resources(), name);
    Path staleCopy =
        source != null || copiedByTheBuild.contains(name)
            ? existing(project.classes(), name)
            : null;
    urls.removeIf(url -> staleCopy != null && staleCopy.equals(Project.pathOf(url)));
    if (source != null) {
      urls.add(0, source.toUri().toURL());
    }
    return Collections.enumeration(urls);
  }

  private static @Nullable Path existing(@Nullable Path folder, String name) {
    Path file =
        folder == null
            ? null
            : SafePaths.safeJoin(folder, name) == null ? null : folder.resolve(name);
    return file != null && Files.exists(file) ? file : null;
  }
}
