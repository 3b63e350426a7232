package org.kermack.web;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.kermack.InputException;
import org.kermack.model.BuiltInModels;
import org.kermack.report.Html;
import org.kermack.series.DataSource;
import org.kermack.surveillance.Disease;

/** The server, on the loopback address. */
public final class Workbench implements AutoCloseable {
  private static final int CONNECTIONS = 128;

  private record Preset(String name, String title) {}

  private record Stated(
      int fileBytes, int jsonBytes, long jobSeconds, long quickSeconds, int atOnce, int waiting) {}

  private record About(
      String version,
      List<String> commands,
      List<String> examples,
      List<Preset> models,
      List<Preset> diseases,
      Stated limits) {}

  private final HttpServer server;
  private final ExecutorService connections = Executors.newFixedThreadPool(CONNECTIONS);
  private final QuickWork quick;
  private final Jobs jobs;
  private final ModelRoutes models;

  private Workbench(HttpServer server, Program program, Limits limits) {
    this.server = server;
    quick = new QuickWork(limits);
    Uploads uploads = new Uploads(limits, program.examples());
    jobs = new Jobs(program, limits);
    models = new ModelRoutes(uploads, quick);
    Router router = new Router(new Guard(server.getAddress().getPort()));
    router.add("GET", "/", request -> asset(Workbench.class, "page/index.html"));
    router.add("GET", "/(report\\.css|sort\\.js)", request -> asset(Html.class, request.part(1)));
    router.add(
        "GET",
        "/([a-z-]+\\.(?:css|js|svg))",
        request -> asset(Workbench.class, "page/" + request.part(1)));
    About about = about(program, limits);
    router.add("GET", Router.API + "/?", request -> Reply.json(about));
    new FileRoutes(uploads, quick, limits).addTo(router);
    new JobRoutes(program, uploads, jobs).addTo(router);
    models.addTo(router);
    server.createContext("/", router);
    server.setExecutor(connections);
    server.start();
  }

  /**
   * Starts to listen.
   *
   * @param port 0 for any that is free
   * @throws InputException if the port cannot be had
   */
  public static Workbench start(int port, Program program, Limits limits) {
    // Without the first, every answer waits 40 ms for the one before to be acknowledged.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqTime", "120");
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      return new Workbench(
          HttpServer.create(new InetSocketAddress(loopback, port), CONNECTIONS), program, limits);
    } catch (IOException e) {
      throw new InputException(
          "Port "
              + port
              + " cannot be used: "
              + e.getMessage()
              + ". Choose another with --port N, or any free one with --port 0.",
          e);
    }
  }

  public URI address() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }

  /** Runs two small models, so that the first slider is as quick as the later ones. */
  public void warmUp() {
    models.rehearse();
  }

  private static About about(Program program, Limits limits) {
    return new About(
        program.version(),
        program.commands(),
        program.examples().stream().map(DataSource::name).toList(),
        BuiltInModels.names().stream().map(name -> new Preset(name, title(name))).toList(),
        Arrays.stream(Disease.values())
            .map(disease -> new Preset(disease.name().toLowerCase(Locale.ROOT), disease.title()))
            .toList(),
        new Stated(
            limits.fileBytes(),
            Limits.JSON_BYTES,
            limits.jobTime().toSeconds(),
            limits.quickTime().toSeconds(),
            limits.atOnce(),
            limits.waiting()));
  }

  private static String title(String model) {
    return BuiltInModels.named(model).source().find("name").map(name -> name.text()).orElse(model);
  }

  private static Reply asset(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      if (in == null) {
        throw new Refusal(Problem.Kind.NOT_FOUND, "The page has no such part.");
      }
      return Reply.asset(name, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Stops all work, and deletes the jobs' files. */
  @Override
  public void close() {
    server.stop(0);
    connections.shutdownNow();
    quick.close();
    jobs.close();
  }
}
