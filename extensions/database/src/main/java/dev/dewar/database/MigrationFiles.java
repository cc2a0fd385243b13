package dev.dewar.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dewar.SetupException;
import dev.dewar.toolkit.http.Folder;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.flywaydb.core.api.ClassProvider;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.migration.JavaMigration;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;

/**
 * Shows Flyway the migrations in a folder of the class path. Its own scanner finds none in some
 * containers, which would look like a database that is up to date.
 */
final class MigrationFiles implements ResourceProvider, ClassProvider<JavaMigration> {
  private static final String CLASS = ".class";

  private final ClassLoader loader;
  private final String location;
  private final Folder folder;
  private final List<String> names;

  MigrationFiles(ClassLoader loader, String location) {
    this.loader = loader;
    // Flyway also takes the name of a package.
    this.location =
        (location.contains("/") ? location : location.replace('.', '/')).replaceAll("^/|/$", "");
    folder = Folder.of(loader, this.location);
    names = folder.list();
  }

  /** Flyway would advise a setting of its own; and UTF-16 can pass for UTF-8 with NULs in it. */
  void requireUtf8() {
    for (String name : names) {
      if (Schema.lower(name).endsWith(".sql")) {
        try (var in = requireNonNull(folder.find(name)).open()) {
          int line = firstBadLine(in.readAllBytes());
          if (line > 0) {
            throw new SetupException(
                "The migration "
                    + name
                    + " is not in UTF-8, as line "
                    + line
                    + " shows. Save it as UTF-8.");
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  /** Zero if there is none. */
  private static int firstBadLine(byte[] file) {
    var good = CharBuffer.allocate(file.length);
    boolean malformed = UTF_8.newDecoder().decode(ByteBuffer.wrap(file), good, true).isError();
    String text = good.flip().toString();
    int nul = text.indexOf('\0');
    if (nul < 0 && !malformed) {
      return 0;
    }
    return 1
        + (int) text.chars().limit(nul < 0 ? text.length() : nul).filter(c -> c == '\n').count();
  }

  @Override
  public @Nullable LoadableResource getResource(String name) {
    return names.stream().filter(name::equalsIgnoreCase).findFirst().map(Script::new).orElse(null);
  }

  @Override
  public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
    return names.stream()
        .<LoadableResource>map(Script::new)
        .filter(script -> script.getFilename().startsWith(prefix))
        .filter(script -> Stream.of(suffixes).anyMatch(suffix -> hasSuffix(script, suffix)))
        .toList();
  }

  private static boolean hasSuffix(LoadableResource script, String suffix) {
    return Schema.lower(script.getFilename()).endsWith(Schema.lower(suffix));
  }

  @Override
  public Collection<Class<? extends JavaMigration>> getClasses() {
    var migrations = new ArrayList<Class<? extends JavaMigration>>();
    for (String name : names) {
      if (name.endsWith(CLASS)) {
        Class<?> type = load(location + "/" + name.substring(0, name.length() - CLASS.length()));
        if (JavaMigration.class.isAssignableFrom(type)
            && !Modifier.isAbstract(type.getModifiers())
            && !type.isAnonymousClass()) {
          migrations.add(type.asSubclass(JavaMigration.class));
        }
      }
    }
    return migrations;
  }

  private Class<?> load(String path) {
    try {
      return Class.forName(path.replace('/', '.'), false, loader);
    } catch (ClassNotFoundException | LinkageError e) {
      throw new SetupException("Cannot load " + path + CLASS + " among the migrations: " + e);
    }
  }

  private final class Script extends LoadableResource {
    private final String name;

    Script(String name) {
      this.name = name;
    }

    @Override
    public Reader read() {
      try {
        return new InputStreamReader(requireNonNull(folder.find(name)).open(), UTF_8.newDecoder());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public String getAbsolutePath() {
      return location + "/" + name;
    }

    @Override
    public String getAbsolutePathOnDisk() {
      return getAbsolutePath();
    }

    @Override
    public String getFilename() {
      return name.substring(name.lastIndexOf('/') + 1);
    }

    @Override
    public String getRelativePath() {
      return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Script script && getAbsolutePath().equals(script.getAbsolutePath());
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }
}
