package dev.sumac.internal.passes;

import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.system.Heap;
import dev.sumac.internal.walk.MaxPlan;
import dev.sumac.internal.walk.PlainStore;
import dev.sumac.internal.walk.Store;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An evaluator's max/sum passes. They have slots of their own, which keep their values between
 * calls, so that a pass redoes only the steps above the indicators that changed.
 */
public final class Maximizer {
  private final LinkedProgram linked;
  private final Blocks blocks;
  private final int[] stack;
  private final int[] pair = new int[2];
  private final PlainStore plainStore;
  private final TrackedStore plain;
  private @Nullable TrackedStore wide;

  private int[] variables;
  private MaxPlan plan;

  /** Prepares to maximize over these variables first. */
  public Maximizer(LinkedProgram linked, int[] variables) {
    this.linked = linked;
    this.variables = variables.clone();
    plan = linked.maxPlan(variables);
    blocks = linked.program().blocks();
    stack = new int[blocks.count()];
    plainStore = new PlainStore(linked.program());
    plain = new TrackedStore(plainStore);
  }

  /**
   * Returns log10 of the circuit's value; see {@link dev.sumac.core.Evaluator#maximize}.
   *
   * @param floor the least result of plain doubles that can be trusted
   */
  public double maximize(int[] asked, double[] indicators, double floor, int[] states) {
    if (!Arrays.equals(asked, variables)) {
      plan = linked.maxPlan(asked);
      variables = asked.clone();
    }
    int root = linked.program().root();
    Store store = plain.update(indicators);
    if (!(plainStore.get(root) >= floor)) {
      store = wide().update(indicators);
    }
    double log10 = store.log10(root);
    if (log10 > Double.NEGATIVE_INFINITY) {
      plan.trace(store, states, stack, pair);
      Declaration declaration = linked.declaration();
      for (int v : variables) {
        states[v] = declaration.isGiven(v) ? declaration.given()[v] : states[v];
      }
    }
    return log10;
  }

  private TrackedStore wide() {
    if (wide == null) {
      wide = Heap.allocate("the out-of-range path", () -> new TrackedStore(linked.newWideStore()));
    }
    return wide;
  }

  /** A store, with the indicators and the plan that its values were computed from. */
  private final class TrackedStore {
    private final Store store;
    private final ChangeTracker changes =
        new ChangeTracker(blocks, new double[linked.program().indicators()]);
    private @Nullable MaxPlan seenPlan;

    TrackedStore(Store store) {
      this.store = store;
    }

    Store update(double[] indicators) {
      if (seenPlan != plan) {
        changes.forget();
        seenPlan = plan;
      }
      changes.update(indicators);
      for (int v = 0; v < blocks.firstStep(); v++) {
        if (changes.outdatesValues(v)) {
          for (int i = blocks.first(v), end = blocks.end(v); i != end; i++) {
            store.set(i, indicators[i]);
          }
        }
      }
      for (int block = blocks.firstStep(); block < blocks.count(); block++) {
        if (changes.outdatesValues(block)) {
          plan.run(block, store);
        }
      }
      return store;
    }
  }
}
