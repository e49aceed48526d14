package dev.sumac.benchmarks.peers;

import java.util.ArrayList;
import java.util.List;

/** The exact engines that Sumac is compared with. */
public enum Peer {
  HUGIN("SamIam Hugin", "il2.inf.jointree.UnindexedHuginAlgorithm"),
  ZERO_CONSCIOUS("SamIam ZC", "il2.inf.jointree.UnindexedZCAlgorithm"),
  SHENOY_SHAFER("SamIam SS", "il2.inf.jointree.UnindexedSSAlgorithm"),
  JAYES("Jayes", "org.eclipse.recommenders.jayes.inference.junctionTree.JunctionTreeAlgorithm");

  /** Tries at an order for SamIam when set-up is not timed. */
  public static final int THOROUGH = 20;

  private final String title;
  private final String algorithm;

  Peer(String title, String algorithm) {
    this.title = title;
    this.algorithm = algorithm;
  }

  /** The peers that are on this JVM's class path. */
  public static List<Peer> available() {
    List<Peer> available = new ArrayList<>();
    for (Peer peer : values()) {
      if (ClassLoader.getSystemResource(peer.algorithm.replace('.', '/') + ".class") != null) {
        available.add(peer);
      }
    }
    return available;
  }

  /** The name in a table. */
  public String title() {
    return title;
  }

  /** Builds the peer's join tree. SamIam takes the best of this many min-fill orders. */
  public Engine open(Family[] network, int orders) {
    try {
      return this == JAYES ? new Jayes(algorithm, network) : new SamIam(algorithm, network, orders);
    } catch (ReflectiveOperationException e) {
      throw Reflection.failure(e);
    }
  }
}
