package dev.dewar.internal.servlet;

import dev.dewar.AppFactory;
import dev.dewar.toolkit.servlet.DewarInitializer;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.HandlesTypes;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells the toolkit's initializer of a WAR's {@link AppFactory}. That one asks for the interface
 * above, and Liberty, Payara and GlassFish match only the interfaces that a class names itself.
 */
@HandlesTypes(AppFactory.class)
public final class AppInitializer implements ServletContainerInitializer {
  @Override
  public void onStartup(@Nullable Set<Class<?>> found, ServletContext context)
      throws ServletException {
    new DewarInitializer().onStartup(found, context);
  }
}
