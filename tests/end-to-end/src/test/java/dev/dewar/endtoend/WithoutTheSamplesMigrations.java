package dev.dewar.endtoend;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.function.Supplier;

/** An app that has no migrations gets the tables of its entities in a temporary database. */
final class WithoutTheSamplesMigrations extends ClassLoader {
  static <T> T make(Supplier<T> setUp) {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(new WithoutTheSamplesMigrations());
    try {
      return setUp.get();
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  @Override
  public URL getResource(String name) {
    return name.startsWith("db/") ? null : super.getResource(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return name.startsWith("db/") ? Collections.emptyEnumeration() : super.getResources(name);
  }
}
