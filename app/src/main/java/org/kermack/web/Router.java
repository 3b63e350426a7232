package org.kermack.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks each request, finds its route, and turns any failure into an answer. */
final class Router implements HttpHandler {
  static final String API = "/api/v1";

  private static final String PAGE_POLICY =
      "default-src 'self'; img-src 'self' data: blob:; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";

  private record Route(String method, Pattern path, Function<Request, Reply> handler) {}

  private static final int MOST_DRAINED = 1 << 30;

  private final Guard guard;
  private final List<Route> routes = new ArrayList<>();

  Router(Guard guard) {
    this.guard = guard;
  }

  /** The path is a regular expression, whose groups are the request's parts. */
  void add(String method, String path, Function<Request, Reply> handler) {
    routes.add(new Route(method, Pattern.compile(path), handler));
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply;
      try {
        reply = answer(exchange);
      } catch (RuntimeException | VirtualMachineError | LinkageError e) {
        reply = Reply.of(Problem.of(e));
      }
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type);
      headers.set("Cache-Control", "no-store");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("Referrer-Policy", "same-origin");
      headers.set("Content-Security-Policy", reply.download ? "sandbox" : PAGE_POLICY);
      if (reply.download) {
        headers.set("Content-Disposition", "attachment");
      }
      boolean empty = reply.body.length == 0 || exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(reply.status, empty ? -1 : reply.body.length);
      if (!empty) {
        exchange.getResponseBody().write(reply.body);
        exchange.getResponseBody().flush();
        drain(exchange.getRequestBody());
      }
    }
  }

  /**
   * With a refused upload left unread the connection would be cut, and the refusal could be lost.
   */
  private static void drain(InputStream body) throws IOException {
    byte[] buffer = new byte[8192];
    for (int read = 0, total = 0; read >= 0 && total < MOST_DRAINED; total += read) {
      read = body.read(buffer);
    }
  }

  private Reply answer(HttpExchange exchange) {
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
    guard.check(exchange.getRequestHeaders(), path);
    String method =
        exchange.getRequestMethod().equals("HEAD") ? "GET" : exchange.getRequestMethod();
    List<String> allowed = new ArrayList<>();
    for (Route route : routes) {
      Matcher matcher = route.path.matcher(path);
      if (matcher.matches()) {
        if (route.method.equals(method)) {
          return route.handler.apply(new Request(exchange, matcher));
        }
        allowed.add(route.method);
      }
    }
    if (allowed.isEmpty()) {
      throw new Refusal(Problem.Kind.NOT_FOUND, "There is no such route. See docs/workbench.md.");
    }
    exchange.getResponseHeaders().set("Allow", String.join(", ", allowed));
    throw new Refusal(
        Problem.Kind.METHOD, "This route takes " + String.join(" or ", allowed) + ".");
  }
}
