package dev.dewar.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** Deploys a WAR on loopback. The arguments are the WAR, a port and, optionally, a context path. */
public final class WarOnTomcat {
  private WarOnTomcat() {}

  public static void main(String[] args) throws IOException, LifecycleException {
    Path war = Path.of(args[0]).toAbsolutePath();
    Path base = Files.createTempDirectory(war.getParent(), "tomcat");
    Files.createDirectory(base.resolve("webapps"));
    var tomcat = new Tomcat();
    tomcat.setBaseDir(base.toString());
    tomcat.setPort(Integer.parseInt(args[1]));
    tomcat.setAddDefaultWebXmlToWebapp(false);
    var connector = tomcat.getConnector();
    connector.setProperty("address", "127.0.0.1");
    connector.setEncodedSolidusHandling("passthrough");
    connector.setThrowOnFailure(true);
    var context = tomcat.addWebapp(args.length > 2 ? args[2] : "", war.toString());
    ((StandardJarScanner) context.getJarScanner()).setScanClassPath(false);
    tomcat.start();
    System.out.println("Serving at http://127.0.0.1:" + connector.getLocalPort());
    tomcat.getServer().await();
  }
}
