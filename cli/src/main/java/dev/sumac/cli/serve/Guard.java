package dev.sumac.cli.serve;

import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;

/**
 * Keeps other web sites out. A page in the user's browser can send requests to this machine, but
 * the browser names that page as the Origin. A site can also point its own name at this machine,
 * but then that name is the Host.
 */
final class Guard {
  private final Set<String> names = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));

  Guard(List<String> moreNames) {
    moreNames.forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
  }

  void check(Request request) {
    String host = request.getHeaders().get(HttpHeader.HOST);
    if (host == null || !isOurs(host, request)) {
      throw new Refusal(
          HttpStatus.FORBIDDEN_403,
          "this server does not answer to that Host; --allow-host NAME admits a name");
    }
    for (String origin : request.getHeaders().getValuesList(HttpHeader.ORIGIN)) {
      // Behind a proxy the page may have come by HTTPS.
      if (!origin.equalsIgnoreCase("http://" + host)
          && !origin.equalsIgnoreCase("https://" + host)) {
        throw new Refusal(HttpStatus.FORBIDDEN_403, "requests from another Origin are refused");
      }
    }
  }

  /** The port is not compared, since a tunnel changes it. */
  private boolean isOurs(String host, Request request) {
    String name = host.replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
    return names.contains(name)
        || (request.getConnectionMetaData().getLocalSocketAddress() instanceof InetSocketAddress own
            && name.equals(WebServer.inUrl(own.getAddress())));
  }
}
