package dev.sumac.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringTokenizer;

/**
 * The least that a peer must do to get from a file to an answer. It prints every marginal, a number
 * a line. Arguments: the peer, its tries at an order, a UAI file as Sumac writes it, and a state or
 * -1 for each variable.
 */
final class PeerProcess {
  private PeerProcess() {}

  public static void main(String[] args) throws IOException {
    Family[] network = read(new StringTokenizer(Files.readString(Path.of(args[2]))));
    int[] states = new int[network.length];
    int stateCount = 0;
    for (int v = 0; v < network.length; v++) {
      states[v] = Integer.parseInt(args[3 + v]);
      stateCount += network[v].size;
    }
    double[] marginals = new double[stateCount];
    Peer.valueOf(args[0]).open(network, Integer.parseInt(args[1])).answer(states, marginals);
    StringBuilder out = new StringBuilder();
    for (double marginal : marginals) {
      out.append(marginal).append('\n');
    }
    System.out.print(out);
  }

  private static Family[] read(StringTokenizer uai) {
    if (!uai.nextToken().equals("BAYES")) {
      throw new IllegalArgumentException("not a Bayesian network in UAI format");
    }
    int[] sizes = integers(uai);
    int[][] scopes = new int[Integer.parseInt(uai.nextToken())][];
    for (int f = 0; f < scopes.length; f++) {
      scopes[f] = integers(uai);
    }
    Family[] network = new Family[sizes.length];
    for (int[] scope : scopes) {
      double[] table = new double[Integer.parseInt(uai.nextToken())];
      for (int i = 0; i < table.length; i++) {
        table[i] = Double.parseDouble(uai.nextToken());
      }
      int child = scope[scope.length - 1];
      network[child] = new Family(sizes[child], scope, table);
    }
    return network;
  }

  /** A count, then that many integers. */
  private static int[] integers(StringTokenizer uai) {
    int[] integers = new int[Integer.parseInt(uai.nextToken())];
    for (int i = 0; i < integers.length; i++) {
      integers[i] = Integer.parseInt(uai.nextToken());
    }
    return integers;
  }
}
