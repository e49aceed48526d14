package dev.sumac.benchmarks.peers;

import static dev.sumac.benchmarks.peers.Reflection.call;
import static dev.sumac.benchmarks.peers.Reflection.callStatic;
import static dev.sumac.benchmarks.peers.Reflection.construct;
import static dev.sumac.benchmarks.peers.Reflection.field;
import static dev.sumac.benchmarks.peers.Reflection.method;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** One of SamIam's join-tree algorithms, through its fast, index-based interface. */
final class SamIam implements Engine {
  private static final String ORDERS = "il2.inf.structure.EliminationOrders";
  private static final String ENGINE = "il2.inf.JointEngine";
  private static final String TABLE = "il2.model.Table";

  private final Family[] network;
  private final Object engine;
  private final Constructor<?> newEvidence;
  private final Method setEvidence;
  private final Method posterior;
  private final Method values;

  /** The argument list that asks for each variable, boxed once and not in the timed loop. */
  private final Object[][] askFor;

  private final Object[] noArguments = {};

  SamIam(String algorithm, Family[] network, int orders) throws ReflectiveOperationException {
    this.network = network;
    askFor = new Object[network.length][];
    Object domain = construct("il2.model.Domain", network.length);
    for (int v = 0; v < network.length; v++) {
      call(domain, "addDim", network[v].size);
      askFor[v] = new Object[] {v};
    }
    Object[] tables = (Object[]) Array.newInstance(Class.forName(TABLE), network.length);
    for (int v = 0; v < network.length; v++) {
      int[] ascending = network[v].scope.clone();
      Arrays.sort(ascending);
      Object scope = construct("il2.util.IntSet", (Object) ascending);
      tables[v] = construct(TABLE, domain, scope, lowestFastest(network[v]));
    }
    List<Object> all = Arrays.asList(tables);
    Object order = field(callStatic(ORDERS, "minFill", all, orders, new Random(1)), "order");
    Object tree = callStatic(ORDERS, "traditionalJoinTree", all, order);
    engine = callStatic(algorithm, "create", tables, tree);

    Class<?> evidence = Class.forName("il2.util.IntMap");
    newEvidence = evidence.getConstructor(int[].class, int[].class);
    setEvidence = method(ENGINE, "setEvidence", evidence);
    posterior = method(ENGINE, "varConditional", int.class);
    values = method(TABLE, "values");
  }

  /** The table in SamIam's layout, where the variable with the lowest index varies fastest. */
  private double[] lowestFastest(Family family) {
    int[] scope = family.scope;
    int[] strides = new int[scope.length];
    for (int i = 0; i < scope.length; i++) {
      strides[i] = 1;
      for (int other : scope) {
        strides[i] *= other < scope[i] ? network[other].size : 1;
      }
    }
    double[] moved = new double[family.table.length];
    int[] digits = new int[scope.length];
    int to = 0;
    for (double value : family.table) {
      moved[to] = value;
      for (int i = scope.length - 1; i >= 0; i--) {
        to += strides[i];
        if (++digits[i] < network[scope[i]].size) {
          break;
        }
        to -= strides[i] * digits[i];
        digits[i] = 0;
      }
    }
    return moved;
  }

  @Override
  public void answer(int[] states, double[] marginals) {
    try {
      setEvidence.invoke(engine, evidence(states));
      for (int v = 0, at = 0; v < states.length; at += network[v++].size) {
        if (states[v] < 0) {
          Object marginal = values.invoke(posterior.invoke(engine, askFor[v]), noArguments);
          System.arraycopy((double[]) marginal, 0, marginals, at, network[v].size);
        }
      }
    } catch (ReflectiveOperationException e) {
      throw Reflection.failure(e);
    }
  }

  private Object evidence(int[] states) throws ReflectiveOperationException {
    int count = 0;
    for (int state : states) {
      count += state < 0 ? 0 : 1;
    }
    int[] variables = new int[count];
    int[] observed = new int[count];
    for (int v = 0, next = 0; next < count; v++) {
      if (states[v] >= 0) {
        variables[next] = v;
        observed[next++] = states[v];
      }
    }
    return newEvidence.newInstance(variables, observed);
  }
}
