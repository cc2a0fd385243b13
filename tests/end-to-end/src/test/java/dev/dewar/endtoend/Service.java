package dev.dewar.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real server of a test's own, on loopback, which can be stopped and started again. */
@SuppressWarnings("try") // An interrupt ends the test anyway.
final class Service implements AutoCloseable {
  private final Path folder;
  private final String serve;
  private final String probe;
  private final String stop;
  final int port;
  private Process process;

  /** The commands are for sh, in the folder, with PORT for the port. With no stop, it is killed. */
  private Service(Path folder, String serve, String probe, String stop) throws Exception {
    port = AppProcess.freePort();
    this.folder = folder;
    this.serve = serve.replace("PORT", "" + port);
    this.probe = probe.replace("PORT", "" + port);
    this.stop = stop;
    start();
  }

  static Service redis(Path parent) throws Exception {
    return new Service(
        Files.createTempDirectory(parent, "redis"),
        "redis-server --bind 127.0.0.1 --port PORT --save ''",
        "redis-cli -p PORT ping",
        "");
  }

  /** It refuses to run as root, and its own user cannot enter a test's folder. */
  static Service postgres(Path parent) throws Exception {
    String bin =
        Shell.run(parent, 0, "ls -d /usr/lib/postgresql/*/bin | sort -V | tail -n 1").strip();
    String as =
        "env -C / "
            + (System.getProperty("user.name").equals("root") ? "runuser -u postgres -- " : "");
    String data = Shell.run(parent, 0, as + "mktemp -d -p /tmp").strip();
    Shell.run(
        parent,
        0,
        as + bin + "/initdb --no-sync -U dewar -A trust -E UTF8 --locale C.UTF-8 -D " + data);
    Path folder = Files.createTempDirectory(parent, "postgres");
    Files.createSymbolicLink(folder.resolve("data"), Path.of(data));
    return new Service(
        folder,
        as + bin + "/postgres -h 127.0.0.1 -p PORT -c fsync=off -k " + data + " -D " + data,
        bin + "/pg_isready -h 127.0.0.1 -p PORT",
        as + bin + "/pg_ctl -m immediate stop -D " + data);
  }

  /** It has the bucket "files", for the key "dewar" with the secret "secret". */
  static Service s3(Path parent) throws Exception {
    var serve =
        new StringBuilder(
            "env AWS_ACCESS_KEY_ID=dewar AWS_SECRET_ACCESS_KEY=secret weed -logtostderr server -s3"
                + " -ip=127.0.0.1 -ip.bind=127.0.0.1 -dir=. -s3.port=PORT -s3.port.iceberg=0"
                + " -master.telemetry=false -volume.max=100 -master.volumeSizeLimitMB=100"
                + " -filer.localSocket=filer.sock -s3.localSocket=s3.sock");
    for (String option :
        List.of(
            "master.port",
            "volume.port",
            "filer.port",
            "master.port.grpc",
            "volume.port.grpc",
            "filer.port.grpc",
            "s3.port.grpc")) {
      serve.append(" -").append(option).append('=').append(AppProcess.freePort());
    }
    String put =
        "curl -fs -m 5 -X PUT --aws-sigv4 aws:amz:us-east-1:s3 -u dewar:secret"
            + " http://127.0.0.1:PORT/files";
    return new Service(
        Files.createTempDirectory(parent, "s3"), serve.toString(), put + "; " + put + "/probe", "");
  }

  static Service prometheus(Path parent, String configuration) throws Exception {
    Path folder = Files.createTempDirectory(parent, "prometheus");
    Files.writeString(folder.resolve("prometheus.yml"), configuration);
    return new Service(
        folder,
        "prometheus --config.file=prometheus.yml --storage.tsdb.path=series"
            + " --web.listen-address=127.0.0.1:PORT",
        "curl -fs http://127.0.0.1:PORT/-/ready",
        "");
  }

  private Process run(String command, String log) throws IOException {
    return new ProcessBuilder("sh", "-c", command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve(log).toFile())
        .start();
  }

  void start() throws Exception {
    process = run("exec " + serve, "log");
    while (run(probe, "probe").waitFor() != 0) {
      assertThat(process.isAlive()).as(Files.readString(folder.resolve("log"))).isTrue();
      Thread.sleep(100);
    }
  }

  void stop() throws Exception {
    if (stop.isEmpty()) {
      process.destroyForcibly();
    } else {
      run(stop, "probe").waitFor();
    }
    process.waitFor();
  }

  @Override
  public void close() throws Exception {
    stop();
    if (Files.isSymbolicLink(folder.resolve("data"))) {
      Shell.run(folder, 0, "rm -r \"$(readlink data)\" data");
    }
  }
}
