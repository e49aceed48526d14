package com.example.service;

import com.sun.net.httpserver.HttpServer;
import dev.sumac.core.Model;
import dev.sumac.runtime.ModelJar;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Answers marginals and MAP over HTTP, on the loopback interface only. */
public final class Service implements AutoCloseable {
  static final Duration SEARCH_LIMIT = Duration.ofMillis(200);
  private static final int THREADS = 16;

  static {
    // Without this, each reply waits some 40 ms for the client to acknowledge its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    // A client that stalls gives its thread back after this many seconds.
    System.setProperty("sun.net.httpserver.maxReqTime", "5");
    System.setProperty("sun.net.httpserver.maxRspTime", "5");
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  Service(Model model, int port) throws IOException {
    Queries queries = new Queries(model, SEARCH_LIMIT);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext(
        "/marginals", new JsonEndpoint<>(Queries.MarginalsRequest.class, queries::marginals));
    server.createContext("/map", new JsonEndpoint<>(Queries.MapRequest.class, queries::map));
    server.setExecutor(threads);
    server.start();
  }

  /** Serves a model jar until the process is stopped. Port 0 takes any free port. */
  public static void main(String[] args) throws IOException {
    if (args.length != 2 || !args[1].matches("\\d{1,5}")) {
      System.err.println("usage: java -jar service.jar MODEL.jar PORT");
      System.exit(2);
    }
    Service service = new Service(ModelJar.load(Path.of(args[0])), Integer.parseInt(args[1]));
    System.out.println("Listening on port " + service.port());
  }

  int port() {
    return server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }
}
