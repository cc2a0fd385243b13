/** The embedded server. */
module dev.dewar.jetty {
  requires dev.dewar.toolkit;
  requires jakarta.servlet;
  requires org.eclipse.jetty.alpn.server;
  requires org.eclipse.jetty.ee10.servlet;
  requires org.eclipse.jetty.http2.server;
  requires org.eclipse.jetty.server;
  requires org.slf4j;
  requires static jdk.management;
  requires static org.eclipse.jetty.ee10.websocket.jakarta.server;

  provides dev.dewar.toolkit.server.ServerProvider with
      dev.dewar.jetty.JettyServer.Provider;
}
