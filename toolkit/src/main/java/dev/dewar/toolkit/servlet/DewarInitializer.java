package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.http.HandlerFactory;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.annotation.HandlesTypes;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Serves a WAR's {@link HandlerFactory} at {@code /*}, unless web.xml declares a {@link
 * DewarServlet}. The container calls this, on one thread. A second call may name more classes.
 */
@HandlesTypes(HandlerFactory.class)
public final class DewarInitializer implements ServletContainerInitializer {
  /** Makes the initializer. The container calls this. */
  public DewarInitializer() {}

  @Override
  public void onStartup(@Nullable Set<Class<?>> found, ServletContext context)
      throws ServletException {
    // Matters only when a filter reads a form first: the container's default may be Latin-1.
    if (context.getRequestCharacterEncoding() == null) {
      context.setRequestCharacterEncoding("UTF-8");
    }
    Deployment deployment = Deployment.of(context);
    if (deployment.hasFoundFactories() || servlets(context).findAny().isEmpty()) {
      serve(deployment.addFactories(factoriesIn(found == null ? Set.of() : found)), context);
    }
    servlets(context)
        .forEach(servlet -> deployment.add(servlet.getName(), servlet.getInitParameters()));
  }

  private static Stream<? extends ServletRegistration> servlets(ServletContext context) {
    return context.getServletRegistrations().values().stream()
        .filter(servlet -> DewarServlet.class.getName().equals(servlet.getClassName()));
  }

  private static List<String> factoriesIn(Set<Class<?>> found) {
    return found.stream()
        .filter(HandlerFactory.class::isAssignableFrom)
        .filter(type -> !Modifier.isAbstract(type.getModifiers()) && !type.isAnonymousClass())
        .map(Class::getName)
        .toList();
  }

  private static void serve(List<String> factories, ServletContext context)
      throws ServletException {
    if (factories.size() > 1) {
      throw new ServletException(
          "This WAR has several app factories: "
              + factories
              + ". Declare a DewarServlet in web.xml for each one that should run, with the init"
              + " parameter 'factory'.");
    }
    if (!factories.isEmpty() && servlets(context).findAny().isEmpty()) {
      var servlet = context.addServlet(DewarServlet.class.getName(), DewarServlet.class);
      if (servlet == null) {
        throw new ServletException(
            "Another servlet has the name " + DewarServlet.class.getName() + ". Rename it.");
      }
      servlet.setInitParameter(Deployment.FACTORY, factories.get(0));
      servlet.setLoadOnStartup(1);
      servlet.setAsyncSupported(true);
      if (!servlet.addMapping("/*").isEmpty()) {
        throw new ServletException(
            "Another servlet has the mapping /*. Declare a DewarServlet in web.xml with a mapping"
                + " of its own, such as /app/*.");
      }
    }
  }
}
