package dev.sumac.benchmarks.peers;

import static dev.sumac.benchmarks.peers.Reflection.call;
import static dev.sumac.benchmarks.peers.Reflection.construct;
import static dev.sumac.benchmarks.peers.Reflection.method;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Jayes' junction-tree algorithm. */
final class Jayes implements Engine {
  private final Object engine;
  private final Method setEvidence;
  private final Method beliefs;

  /** Each variable's node, wrapped as the argument list that asks for it. */
  private final Object[][] nodes;

  private final String[][] outcomes;

  Jayes(String algorithm, Family[] network) throws ReflectiveOperationException {
    Object net = construct("org.eclipse.recommenders.jayes.BayesNet");
    nodes = new Object[network.length][1];
    outcomes = new String[network.length][];
    for (int v = 0; v < network.length; v++) {
      outcomes[v] = new String[network[v].size];
      for (int state = 0; state < network[v].size; state++) {
        outcomes[v][state] = Integer.toString(state);
      }
      nodes[v][0] = call(net, "createNode", Integer.toString(v));
      call(nodes[v][0], "addOutcomes", (Object) outcomes[v]);
    }
    for (int v = 0; v < network.length; v++) {
      List<Object> parents = new ArrayList<>();
      for (int i = 0; i < network[v].scope.length - 1; i++) {
        parents.add(nodes[network[v].scope[i]][0]);
      }
      call(nodes[v][0], "setParents", parents);
      call(nodes[v][0], "setProbabilities", (Object) network[v].table);
    }
    engine = construct(algorithm);
    call(engine, "setNetwork", net);
    setEvidence = method(algorithm, "setEvidence", Map.class);
    beliefs = method(algorithm, "getBeliefs", nodes[0][0].getClass());
  }

  @Override
  public void answer(int[] states, double[] marginals) {
    Map<Object, String> evidence = new HashMap<>();
    for (int v = 0; v < states.length; v++) {
      if (states[v] >= 0) {
        evidence.put(nodes[v][0], outcomes[v][states[v]]);
      }
    }
    try {
      setEvidence.invoke(engine, evidence);
      for (int v = 0, at = 0; v < states.length; at += outcomes[v++].length) {
        if (states[v] < 0) {
          double[] marginal = (double[]) beliefs.invoke(engine, nodes[v]);
          System.arraycopy(marginal, 0, marginals, at, marginal.length);
        }
      }
    } catch (ReflectiveOperationException e) {
      throw Reflection.failure(e);
    }
  }
}
