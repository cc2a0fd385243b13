package dev.dewar.benchmarks.spring;

import dev.dewar.benchmarks.shared.Message;
import dev.dewar.benchmarks.shared.Order;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.SignedCookie;
import io.pebbletemplates.pebble.PebbleEngine;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.WebUtils;

/** Every workload. The arguments are the port, and how many routes with a variable to add. */
@RestController
@EnableAutoConfiguration
public class App implements WebMvcConfigurer {
  private final PebbleEngine pebble = new PebbleEngine.Builder().build();

  @GetMapping("/text")
  String text() {
    return "Hello, World!";
  }

  @GetMapping("/json")
  Message json() {
    return new Message("Hello, World!");
  }

  @PostMapping("/echo")
  Order echo(@RequestBody Order order) {
    return order;
  }

  @GetMapping(path = "/page", produces = MediaType.TEXT_HTML_VALUE)
  String page() throws IOException {
    var page = new StringWriter();
    pebble.getTemplate("templates/rows.html").evaluate(page, Map.of("rows", Row.ALL));
    return page.toString();
  }

  @PostMapping("/upload")
  String upload(@RequestParam MultipartFile file) {
    return Long.toString(file.getSize());
  }

  @GetMapping("/login")
  void login(HttpServletResponse response) {
    response.addCookie(new Cookie("session", SignedCookie.sign("ada")));
  }

  @GetMapping("/shop/orders/{id}")
  String order(@PathVariable int id, @RequestAttribute String user) {
    return "Order " + id + " of " + user;
  }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new Login()).addPathPatterns("/shop/**");
    registry.addInterceptor(new Section()).addPathPatterns("/shop/orders/**");
  }

  private static final class Login implements HandlerInterceptor {
    @Override
    public boolean preHandle(
        HttpServletRequest request, HttpServletResponse response, Object handler) {
      Cookie cookie = WebUtils.getCookie(request, "session");
      String user = SignedCookie.user(cookie == null ? null : cookie.getValue());
      if (user == null) {
        response.setStatus(401);
        return false;
      }
      request.setAttribute("user", user);
      return true;
    }
  }

  /** Not in postHandle, which comes after a response body is written. */
  private static final class Section implements HandlerInterceptor {
    @Override
    public boolean preHandle(
        HttpServletRequest request, HttpServletResponse response, Object handler) {
      response.setHeader("X-Section", "orders");
      return true;
    }
  }

  /** The handler of one of the many routes. */
  public record Item(String answer) {
    @ResponseBody
    public String show(@PathVariable int id) {
      return answer + id;
    }
  }

  /** They are added before the port opens. */
  @Bean
  InitializingBean manyRoutes(
      RequestMappingHandlerMapping requestMappingHandlerMapping, @Value("${routes}") int routes) {
    return () -> {
      for (int i = 0; i < routes; i++) {
        requestMappingHandlerMapping.registerMapping(
            RequestMappingInfo.paths("/r" + i + "/items/{id}")
                .methods(RequestMethod.GET)
                .options(requestMappingHandlerMapping.getBuilderConfiguration())
                .build(),
            new Item("Item " + i + "/"),
            Item.class.getMethod("show", int.class));
      }
    };
  }

  public static void main(String[] args) {
    SpringApplication.run(App.class, "--server.port=" + args[0], "--routes=" + args[1]);
  }
}
