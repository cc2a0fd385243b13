package dev.dewar.benchmarks.servlet;

import dev.dewar.toolkit.internal.logging.Logs;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.eclipse.jetty.ee10.servlet.ServletHolder;

/** Hello world. The argument is the port. */
public final class Hello extends HttpServlet {
  private static final long serialVersionUID = 1;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType("text/plain; charset=utf-8");
    response.getWriter().write("Hello, World!");
  }

  public static void main(String[] args) throws Exception {
    Logs.prepare();
    Jetty.serve(new ServletHolder(new Hello()), Integer.parseInt(args[0]));
  }
}
