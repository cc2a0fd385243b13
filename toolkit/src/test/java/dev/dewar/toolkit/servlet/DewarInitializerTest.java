package dev.dewar.toolkit.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.HandlerFactory;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DewarInitializerTest {
  private static final String NAME = DewarServlet.class.getName();

  private final ServletContext context = mock();
  private final ServletRegistration.Dynamic servlet = mock();
  private final DewarInitializer initializer = new DewarInitializer();

  static class Shop implements HandlerFactory {
    @Override
    public Handler createHandler() {
      return request -> Response.text("shop");
    }
  }

  static class Blog extends Shop {}

  @BeforeEach
  void rememberWhatIsAdded() {
    var attributes = new HashMap<String, Object>();
    doAnswer(call -> attributes.put(call.getArgument(0), call.getArgument(1)))
        .when(context)
        .setAttribute(anyString(), any());
    when(context.getAttribute(anyString()))
        .then(call -> attributes.get(call.<String>getArgument(0)));
    when(servlet.getClassName()).thenReturn(NAME);
    when(context.addServlet(NAME, DewarServlet.class))
        .then(
            call -> {
              doReturn(Map.of(NAME, servlet)).when(context).getServletRegistrations();
              return servlet;
            });
  }

  @Test
  void aFactoryThatOnlyTheSecondCallNamesIsServed() throws ServletException {
    initializer.onStartup(null, context);
    initializer.onStartup(Set.of(Shop.class), context);

    verify(servlet).setInitParameter("factory", Shop.class.getName());
  }

  @Test
  void aFactoryThatBothCallsNameIsServedOnce() throws ServletException {
    initializer.onStartup(Set.of(Shop.class), context);
    initializer.onStartup(Set.of(Shop.class), context);

    verify(servlet, times(1)).addMapping("/*");
  }

  @Test
  void twoFactoriesFailTheDeploymentAlsoIfEachCallNamesOne() throws ServletException {
    initializer.onStartup(Set.of(Shop.class), context);

    assertThatThrownBy(() -> initializer.onStartup(Set.of(Blog.class), context))
        .hasMessageContainingAll("several", "$Shop", "$Blog");
  }

  @Test
  void aNullForTheNewServletIsExplained() {
    doReturn(null).when(context).addServlet(NAME, DewarServlet.class);

    assertThatThrownBy(() -> initializer.onStartup(Set.of(Shop.class), context))
        .isInstanceOf(ServletException.class)
        .hasMessageContaining("Another servlet has the name");
  }

  @Test
  void aContextThatCannotListItsJarsStillMakesTheApp() {
    when(context.getResourcePaths(anyString())).thenReturn(null);
    when(context.getContextPath()).thenReturn("");
    when(context.getInitParameterNames()).thenReturn(Collections.emptyEnumeration());

    Handler app = Deployment.create(context, Map.of("factory", Shop.class.getName()));

    assertThat(app.handle(Request.builder("GET", "/").build()).text()).isEqualTo("shop");
  }
}
