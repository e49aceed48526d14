package dev.sumac.benchmarks.peers;

import static dev.sumac.benchmarks.peers.Reflection.call;
import static dev.sumac.benchmarks.peers.Reflection.callStatic;
import static dev.sumac.benchmarks.peers.Reflection.constant;
import static dev.sumac.benchmarks.peers.Reflection.construct;
import static dev.sumac.benchmarks.peers.Reflection.field;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** SamIam's Seq-Taboo search for one MAP problem, with its join tree built beforehand. */
public final class SamIamSearch {
  private static final String INFERENCE = "edu.ucla.belief.inference.";

  private static final int TRIAL_EVALUATIONS = 3;

  private final Object[] arguments;
  private double score;
  private Map<?, ?> states = Map.of();

  /**
   * Reads a network in Hugin's format and compiles it. SamIam's join trees are random and differ in
   * cost, so it gets the fastest of several in a short trial.
   */
  public SamIamSearch(Path net, List<String> over, Map<String, String> findings, int evaluations) {
    try {
      Object network = callStatic("edu.ucla.belief.io.NetworkIO", "readHuginNet", net.toFile());
      Set<Object> variables = new LinkedHashSet<>();
      for (String name : over) {
        variables.add(call(network, "forID", name));
      }
      Map<Object, Object> evidence = new HashMap<>();
      for (Map.Entry<String, String> finding : findings.entrySet()) {
        Object variable = call(network, "forID", finding.getKey());
        evidence.put(variable, call(variable, "instance", finding.getValue()));
      }
      Object taboo = constant(INFERENCE + "map.SearchMethod", "TABOO");
      Object random = constant(INFERENCE + "map.InitializationMethod", "RANDOM");
      Object seq = constant(INFERENCE + "map.InitializationMethod", "SEQ");
      Object fastest = newEngine(network);
      long least = Long.MAX_VALUE;
      for (int tree = 0; tree < Peer.THOROUGH; tree++) {
        Object engine = newEngine(network);
        long start = System.nanoTime();
        search(network, engine, variables, evidence, taboo, random, TRIAL_EVALUATIONS);
        long nanos = System.nanoTime() - start;
        fastest = nanos < least ? engine : fastest;
        least = Math.min(least, nanos);
      }
      arguments = new Object[] {network, fastest, variables, evidence, taboo, seq, evaluations};
    } catch (ReflectiveOperationException e) {
      throw Reflection.failure(e);
    }
  }

  private static Object newEngine(Object network) throws ReflectiveOperationException {
    return call(
        construct(INFERENCE + "JEngineGenerator"),
        "makeJoinTreeInferenceEngineImpl",
        network,
        construct(INFERENCE + "JoinTreeSettings"));
  }

  private static Object search(Object... arguments) throws ReflectiveOperationException {
    return call(construct(INFERENCE + "map.MapRunner"), "approximateMap", arguments);
  }

  /** Searches. */
  public void run() {
    try {
      Object result = search(arguments);
      score = (Double) field(result, "score");
      states = (Map<?, ?>) field(result, "instantiation");
    } catch (ReflectiveOperationException e) {
      throw Reflection.failure(e);
    }
  }

  /** log10 Pr(s, e) of the state that the last search found. */
  public double log10Joint() {
    return Math.log10(score);
  }

  /** The state that the last search found, by name. */
  public Map<String, String> assignment() {
    Map<String, String> named = new HashMap<>();
    try {
      for (Map.Entry<?, ?> entry : states.entrySet()) {
        named.put((String) call(entry.getKey(), "getID"), entry.getValue().toString());
      }
    } catch (ReflectiveOperationException e) {
      throw Reflection.failure(e);
    }
    return named;
  }
}
