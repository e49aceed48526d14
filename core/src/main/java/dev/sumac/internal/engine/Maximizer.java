package dev.sumac.internal.engine;

import dev.sumac.internal.system.Heap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An evaluator's max/sum passes. They have slots of their own, which keep their values between
 * calls, so that a pass redoes only the steps above the indicators that changed.
 */
final class Maximizer {
  private final CompiledModel model;
  private final int slots;
  private final int[] stack;
  private final int[] pair = new int[2];
  private final PlainStore plainStore;
  private final Memo plain;
  private @Nullable Memo wide;
  private int[] variables;
  private MaxPlan plan;

  Maximizer(CompiledModel model, int[] variables) {
    this.model = model;
    this.variables = variables.clone();
    plan = model.maxPlan(variables);
    slots = model.program.slots();
    stack = new int[plan.inputs.length];
    plainStore = new PlainStore(model.program, slots);
    plain = new Memo(plainStore);
  }

  /** Returns log10 of the circuit's value; see {@link dev.sumac.core.Evaluator#maximize}. */
  double maximize(int[] asked, double[] indicators, double floor, int[] states) {
    if (!Arrays.equals(asked, variables)) {
      plan = model.maxPlan(asked);
      variables = asked.clone();
    }
    int root = model.program.root();
    Store store = plain.update(indicators);
    if (!(plainStore.get(root) >= floor)) {
      store = wide().update(indicators);
    }
    double log10 = store.log10(root);
    if (log10 > Double.NEGATIVE_INFINITY) {
      plan.trace(store, states, stack, pair);
      for (int v : variables) {
        states[v] = model.declaration.isGiven(v) ? model.declaration.given()[v] : states[v];
      }
    }
    return log10;
  }

  private Memo wide() {
    if (wide == null) {
      wide =
          Heap.allocate(
              "the out-of-range path",
              () -> new Memo(new WideStore(model.program, model.wideConstants.get(), slots)));
    }
    return wide;
  }

  /** A store, and what its values were computed from. */
  private final class Memo {
    private final Store store;
    private final double[] seen = new double[model.program.indicators()];
    private final boolean[] changed = new boolean[stack.length];
    private @Nullable MaxPlan seenPlan;

    Memo(Store store) {
      this.store = store;
    }

    Store update(double[] indicators) {
      boolean all = seenPlan != plan;
      seenPlan = plan;
      int[] offsets = model.indicatorOffsets;
      for (int v = 0; v < offsets.length - 1; v++) {
        changed[v] = false;
        for (int i = offsets[v]; i < offsets[v + 1]; i++) {
          if (all || seen[i] != indicators[i]) {
            seen[i] = indicators[i];
            store.set(i, indicators[i]);
            changed[v] = true;
          }
        }
      }
      for (int block = offsets.length - 1; block < changed.length; block++) {
        changed[block] = all;
        for (int input : plan.inputs[block]) {
          changed[block] |= changed[input];
        }
        for (int i = 0; changed[block] && i < plan.walks[block].length; i++) {
          plan.walks[block][i].run(store);
        }
      }
      return store;
    }
  }
}
