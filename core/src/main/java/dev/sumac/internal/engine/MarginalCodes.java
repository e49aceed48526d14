package dev.sumac.internal.engine;

import dev.sumac.internal.batch.BatchCode;
import dev.sumac.internal.batch.BatchProgram;
import dev.sumac.internal.batch.Demand;
import dev.sumac.internal.passes.LinkedProgram;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.schedule.HotCode;
import dev.sumac.internal.schedule.Limits;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A model's code for batches of marginals. Each set of targets has its own, which leaves out what
 * its batches have not needed so far. The general code serves any batch. Thread-safe.
 */
final class MarginalCodes {
  /** Further sets of targets get the general code. */
  private static final int MOST_KEPT = 4;

  private record Kept(Demand demand, HotCode<BatchCode> code) {}

  private final LinkedProgram linked;
  private final Map<BitSet, Kept> byTargets = new ConcurrentHashMap<>();
  private final HotCode<BatchCode> general;

  MarginalCodes(LinkedProgram linked) {
    this.linked = linked;
    Declaration declaration = linked.declaration();
    general =
        keep(new Demand(set(declaration.observable()), set(declaration.target()), new BitSet()))
            .code;
  }

  HotCode<BatchCode> general() {
    return general;
  }

  /** Threads may lose one another's additions, which costs only time. */
  HotCode<BatchCode> serving(Demand demand) {
    Kept kept = byTargets.get(demand.targets());
    if (kept == null && byTargets.size() >= MOST_KEPT) {
      return general;
    }
    if (kept == null || !kept.demand.covers(demand)) {
      kept = keep(kept == null ? demand : kept.demand.widened(demand));
      byTargets.put(demand.targets(), kept);
    }
    return kept.code;
  }

  private Kept keep(Demand demand) {
    Limits limits = linked.limits();
    return new Kept(
        demand,
        BatchCode.onceHot(
            () -> BatchProgram.ofMarginals(linked.program(), demand, limits), limits));
  }

  private static BitSet set(boolean[] flags) {
    BitSet set = new BitSet();
    for (int v = 0; v < flags.length; v++) {
      set.set(v, flags[v]);
    }
    return set;
  }
}
