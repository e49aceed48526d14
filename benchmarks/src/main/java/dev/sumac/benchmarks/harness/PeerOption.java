package dev.sumac.benchmarks.harness;

import dev.sumac.benchmarks.peers.Peer;
import dev.sumac.core.InvalidInputException;
import java.util.List;
import picocli.CommandLine.Option;

/** Where the peers are. Without them a benchmark measures Sumac alone. */
public final class PeerOption {
  @Option(
      names = "--peers",
      paramLabel = "CLASSPATH",
      defaultValue = "${env:SUMAC_PEERS:-}",
      description = "SamIam's inflib.jar and Jayes' classes; by default $SUMAC_PEERS.")
  public String classPath = "";

  /** The peers found. A class path that holds none is a mistake, not a run without peers. */
  public List<Peer> available() {
    List<Peer> peers = Peer.available();
    if (peers.isEmpty() && !classPath.isEmpty()) {
      throw new InvalidInputException("neither SamIam nor Jayes is on " + classPath);
    }
    return peers;
  }
}
