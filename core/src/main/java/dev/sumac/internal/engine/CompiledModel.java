package dev.sumac.internal.engine;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Range;
import dev.sumac.internal.support.Lazy;
import dev.sumac.internal.support.Pool;
import dev.sumac.internal.system.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A program and its generated code, whether just compiled or loaded from a jar. */
public final class CompiledModel implements Model {
  public final Declaration declaration;
  public final Range range;
  public final Program program;
  public final LinkedSchedule scalar;
  final int[] indicatorOffsets;
  final int[] targetIndices;

  final Marginals marginals;
  final Lazy<WideNumbers> wideConstants;
  final Lazy<WidePasses.Plan> widePlan;
  final Pool<CompiledEvaluator> evaluators = new Pool<>(this::newEvaluator);

  private final List<Variable> observable;
  private final List<Variable> targets;
  private final Evidence given;
  private final Lazy<Optional<IncrementalPasses.Plan>> incrementalPlan;
  private final Lazy<CompletableFuture<Optional<Lanes>>> lanes;
  private volatile @Nullable MaxPlan lastMaxPlan;

  /**
   * Puts a model together.
   *
   * @param incremental the passes block by block, if the model has them; asked for on first use
   * @param vector the passes in SIMD lanes; asked for on first use, and only if the JVM has them
   */
  public CompiledModel(
      Declaration declaration,
      Range range,
      Program program,
      LinkedSchedule scalar,
      Supplier<LinkedSchedule> incremental,
      Supplier<LinkedSchedule> vector) {
    this.declaration = declaration;
    this.range = range;
    this.program = program;
    this.scalar = scalar;
    indicatorOffsets = declaration.indicatorOffsets();
    marginals = new Marginals(declaration, indicatorOffsets);
    wideConstants = new Lazy<>(() -> WideNumbers.of(program.constants()));
    widePlan = new Lazy<>(() -> WidePasses.Plan.of(program));
    incrementalPlan = new Lazy<>(() -> IncrementalPasses.Plan.of(this, incremental));
    lanes = new Lazy<>(() -> Lanes.prepare(this, vector));
    observable = select(declaration.observable());
    targets = select(declaration.target());
    targetIndices = new int[targets.size()];
    for (int t = 0; t < targetIndices.length; t++) {
      targetIndices[t] = targets.get(t).index();
    }
    Map<String, String> states = new LinkedHashMap<>();
    for (Variable variable : declaration.network().variables()) {
      if (declaration.isGiven(variable.index())) {
        states.put(variable.name(), variable.states().get(declaration.given()[variable.index()]));
      }
    }
    given = Evidence.of(states);
  }

  private List<Variable> select(boolean[] flags) {
    List<Variable> selected = new ArrayList<>();
    for (Variable variable : declaration.network().variables()) {
      if (flags[variable.index()]) {
        selected.add(variable);
      }
    }
    return List.copyOf(selected);
  }

  @Override
  public Network network() {
    return declaration.network();
  }

  @Override
  public List<Variable> observable() {
    return observable;
  }

  @Override
  public List<Variable> targets() {
    return targets;
  }

  @Override
  public Evidence given() {
    return given;
  }

  @Override
  public CompiledEvaluator newEvaluator() {
    return Heap.allocate("an evaluator", () -> new CompiledEvaluator(this));
  }

  @Override
  public <T> T withEvaluator(Function<Evaluator, T> work) {
    CompiledEvaluator evaluator = evaluators.take();
    try {
      evaluator.clear();
      return work.apply(evaluator);
    } finally {
      evaluators.give(evaluator);
    }
  }

  @Override
  public void evaluate(Cases cases, Answers answers, int threads) {
    BatchWorker.run(this, new BatchColumns(this, cases, answers), threads);
  }

  @Override
  public int batchLanes() {
    return lanes.get().join().map(Lanes::count).orElse(1);
  }

  boolean mayHaveLanes() {
    return !lanes.get().isDone() || readyLanes() != null;
  }

  /** The SIMD lanes, if they are ready by now. */
  @Nullable Lanes readyLanes() {
    return lanes.get().getNow(Optional.empty()).orElse(null);
  }

  /** Empty if the model is too small to gain from them, or if there is no room. */
  Optional<IncrementalPasses> newIncrementalPasses() {
    return incrementalPlan
        .get()
        .flatMap(plan -> Heap.tryAllocate(() -> new IncrementalPasses(this, plan)));
  }

  /** The plan for these variables; the last is kept, since callers mostly ask for the same. */
  MaxPlan maxPlan(int[] variables) {
    boolean[] maximized = new boolean[indicatorOffsets.length - 1];
    for (int v : variables) {
      declaration.checkMaximizable(v);
      maximized[v] = true;
    }
    MaxPlan plan = lastMaxPlan;
    if (plan == null || !Arrays.equals(plan.maximized, maximized)) {
      plan = new MaxPlan(this, maximized);
      lastMaxPlan = plan;
    }
    return plan;
  }

  @Override
  public String toString() {
    return "Model of " + network();
  }
}
