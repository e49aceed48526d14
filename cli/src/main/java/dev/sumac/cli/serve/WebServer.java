package dev.sumac.cli.serve;

import dev.sumac.cli.serve.drawing.Diagram;
import dev.sumac.core.InvalidInputException;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Serves one model over HTTP. */
public final class WebServer implements AutoCloseable {
  private static final int MOST_CONNECTIONS = 1024;

  /** With that many open, a connection that is idle for this long makes room. */
  private static final long CROWDED_IDLE_MILLIS = 1000;

  private final Access access;
  private final Server jetty = new Server(new QueuedThreadPool(16, 4));
  private final ServerConnector connector;

  /** Takes the port, so that a taken one is reported before a long compilation. */
  public WebServer(Access access) {
    this.access = access;
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(access.address().getHostAddress());
    connector.setPort(access.port());
    connector.setIdleTimeout(access.patience().toMillis());
    connector.setAcceptQueueSize(MOST_CONNECTIONS);
    jetty.addConnector(connector);
    NetworkConnectionLimit limit = new NetworkConnectionLimit(MOST_CONNECTIONS, jetty);
    limit.setEndPointIdleTimeout(CROWDED_IDLE_MILLIS);
    jetty.addBean(limit);
    // For what Jetty refuses by itself, such as a malformed request.
    jetty.setErrorHandler(
        (request, response, done) -> {
          int status = response.getStatus();
          Reply.error(status, HttpStatus.getMessage(status)).send(response, done);
          return true;
        });
    try {
      connector.open();
    } catch (IOException e) {
      String cause = (e.getCause() == null ? e : e.getCause()).getMessage();
      String place = inUrl(access.address()) + ":" + access.port();
      throw new InvalidInputException(
          "cannot listen on " + place + ": " + cause + "; --port 0 picks a free port", e);
    }
  }

  /**
   * Begins to answer. The API does not wait for the drawing.
   *
   * @param name what the page calls the network
   * @param bugs told of each failure that is not the client's fault
   */
  public void start(
      String name, ServedModel served, CompletableFuture<Diagram> drawing, Consumer<Throwable> bugs)
      throws IOException {
    CompletableFuture<Reply> network =
        drawing.thenApply(drawn -> Reply.json(NetworkJson.of(name, served.model(), drawn)));
    jetty.setHandler(new Routes(served, network, access, bugs));
    try {
      jetty.start();
    } catch (Exception e) {
      throw new IOException("the server did not start: " + e.getMessage(), e);
    }
  }

  /** The page's address, as seen from this machine. */
  public URI address() {
    String host = access.address().isAnyLocalAddress() ? "127.0.0.1" : inUrl(access.address());
    return URI.create("http://" + host + ":" + connector.getLocalPort() + "/");
  }

  /** Returns when the server has been closed, or this thread is interrupted. */
  public void await() {
    try {
      jetty.join();
    } catch (InterruptedException e) {
      // The interrupt is the order to stop, and closing needs the flag clear.
    }
  }

  @Override
  public void close() throws IOException {
    try {
      jetty.stop();
    } catch (Exception e) {
      throw new IOException("the server did not stop: " + e.getMessage(), e);
    } finally {
      connector.close();
    }
  }

  /**
   * As a browser writes it: an IPv6 address in brackets, with its longest run of zeros left out.
   */
  static String inUrl(InetAddress address) {
    if (!(address instanceof Inet6Address)) {
      return address.getHostAddress();
    }
    String full = address.getHostAddress().replaceFirst("%.*", "");
    for (int zeros = 8; zeros > 1; zeros--) {
      String shorter = full.replaceFirst("(^|:)0(:0){" + (zeros - 1) + "}(:|$)", "::");
      if (!shorter.equals(full)) {
        return "[" + shorter + "]";
      }
    }
    return "[" + full + "]";
  }
}
