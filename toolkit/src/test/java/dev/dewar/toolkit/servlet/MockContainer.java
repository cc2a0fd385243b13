package dev.dewar.toolkit.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.dewar.toolkit.http.Handler;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** One request in a container made of mocks, which answer null to whatever a test has not set. */
final class MockContainer implements AutoCloseable {
  final ServletContext context = mock();
  final HttpServletRequest request = mock();
  final HttpServletResponse response = mock();
  final AsyncContext async = mock();
  final Map<String, String> headers = new HashMap<>(Map.of("Host", "localhost"));

  /** How many bytes the client takes before a write fails. */
  volatile int failAt = Integer.MAX_VALUE;

  volatile AsyncListener asyncListener;

  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();
  private final PrintStream console = System.err;
  private volatile boolean committed;
  private volatile int status;
  private DewarServlet servlet;

  MockContainer() throws IOException {
    when(context.getContextPath()).thenReturn("");
    when(context.getServerInfo()).thenReturn("Mock/1.0");
    when(request.getServletContext()).thenReturn(context);
    when(request.getHttpServletMapping()).thenReturn(mock(HttpServletMapping.class));
    when(request.getMethod()).thenReturn("GET");
    when(request.getRequestURI()).thenReturn("/");
    when(request.getScheme()).thenReturn("http");
    when(request.getRemoteAddr()).thenReturn("127.0.0.1");
    when(request.getHeaderNames()).then(call -> Collections.enumeration(headers.keySet()));
    when(request.getHeaders(anyString()))
        .then(call -> Collections.enumeration(List.of(headers.get(call.<String>getArgument(0)))));
    when(request.getHeader(anyString())).then(call -> headers.get(call.<String>getArgument(0)));
    when(request.startAsync()).thenReturn(async);
    when(async.getRequest()).thenReturn(request);
    doAnswer(call -> asyncListener = call.getArgument(0)).when(async).addListener(any());
    doAnswer(call -> status = call.getArgument(0)).when(response).setStatus(anyInt());
    doAnswer(call -> reset()).when(response).reset();
    when(response.getStatus()).then(call -> status);
    when(response.isCommitted()).then(call -> committed);
    when(response.getOutputStream()).thenReturn(new ToClient());
    System.setErr(new PrintStream(log, true, UTF_8));
  }

  private Object reset() {
    body.reset();
    return null;
  }

  /** Makes the request a POST whose body breaks off after some bytes. */
  void postUntil(int count, String type, String text) throws IOException {
    headers.put("Content-Type", type);
    var sent = new AtomicInteger();
    ServletInputStream in = mock(ServletInputStream.class, org.mockito.Answers.CALLS_REAL_METHODS);
    when(in.read())
        .then(
            call -> {
              if (sent.get() == count) {
                throw new IOException("Connection reset");
              }
              return (int) text.charAt(sent.getAndIncrement());
            });
    when(request.getMethod()).thenReturn("POST");
    when(request.getContentLengthLong()).thenReturn((long) text.length());
    when(request.getInputStream()).thenReturn(in);
  }

  void serve(Handler handler) throws ServletException, IOException {
    ServletConfig config = mock();
    when(config.getServletContext()).thenReturn(context);
    servlet = new DewarServlet(handler);
    servlet.init(config);
    servlet.service(request, response);
  }

  int status() {
    return status;
  }

  String body() {
    return body.toString(UTF_8);
  }

  String log() {
    return log.toString(UTF_8);
  }

  @Override
  public void close() {
    if (servlet != null) {
      servlet.destroy();
    }
    System.setErr(console);
  }

  private final class ToClient extends ServletOutputStream {
    @Override
    public void write(int next) throws IOException {
      if (body.size() == failAt) {
        committed = true;
        throw new IOException("Broken pipe");
      }
      body.write(next);
    }

    @Override
    public void flush() {
      committed = true;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setWriteListener(WriteListener listener) {
      try {
        listener.onWritePossible();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
