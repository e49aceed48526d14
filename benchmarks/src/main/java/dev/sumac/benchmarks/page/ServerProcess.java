package dev.sumac.benchmarks.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sumac.benchmarks.harness.Processes;
import dev.sumac.benchmarks.harness.Workload;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.util.List;

/** {@code bin/sumac serve} on a free port of the loopback address. */
record ServerProcess(Process process, URI address) implements AutoCloseable {
  static ServerProcess start(String network) throws IOException {
    Process process =
        Processes.sumac(List.of("serve", Workload.networkFile(network).toString(), "--port", "0"))
            .redirectError(Redirect.INHERIT)
            .start();
    String address = process.inputReader(UTF_8).readLine();
    if (address == null) {
      throw new IOException("sumac serve did not start");
    }
    return new ServerProcess(process, URI.create(address));
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
