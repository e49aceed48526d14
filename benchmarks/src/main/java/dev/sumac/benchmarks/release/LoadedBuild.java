package dev.sumac.benchmarks.release;

import dev.sumac.codegen.Compilation;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import dev.sumac.format.Networks;
import dev.sumac.runtime.ModelJar;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Drives whichever Sumac its class loader has. It is defined anew for each build, so it may use
 * only the released API and {@link Build}.
 */
@SuppressWarnings("NullAway.Init") // The fields are set by compile.
public final class LoadedBuild implements Build {
  /** Two vectors of the widest lanes, so that a call is short on the largest networks too. */
  private static final int SEARCHED_ROWS = 16;

  /** The passes that are walked are slow, and get only this many of the cases. */
  private static final int WALKED_CASES = 8;

  /** On a circuit of more multiply-adds than this, single searches get only a few of the cases. */
  private static final long LARGE = 1_000_000;

  private static final int SEARCHED_IF_LARGE = 2;

  private Compilation compilation;
  private Model model;
  private int[][] cases;
  private int batchRows;
  private RootSearches searches;

  /** Only there so that the answers are used. */
  long letters;

  @Override
  public void compile(Path network, int[][] cases, int batchRows) {
    this.batchRows = batchRows;
    this.cases = cases;
    compilation = Sumac.compilation(Networks.read(network), CompileOptions.defaults());
    model = compilation.model();
    searches = new RootSearches(model.network(), cases, columns(0, SEARCHED_ROWS));
  }

  @Override
  public void load(Path jar) {
    model = ModelJar.load(jar);
  }

  @Override
  public void writeJar(Path jar) {
    compilation.writeJar(jar, "benchmark.Released", false);
  }

  @Override
  public Task task(Work work) {
    return switch (work) {
      case SINGLE -> single();
      case BATCH -> batch();
      case MPE -> byName(MapSearch.mpe());
      case MAP -> firstCases(MapSearch.over(searches.roots()));
      case MAP_BATCH -> searches.inBatches();
    };
  }

  private Task single() {
    Evaluator evaluator = model.newEvaluator();
    double[] marginals = new double[model.network().stateCount()];
    IntConsumer answer =
        row -> {
          evaluator.setStates(cases[row]);
          evaluator.marginals(marginals);
        };
    return new Task(inTurn(cases.length, answer), 1);
  }

  private Task batch() {
    model.batchLanes(); // waits until the vector kernels have taken over
    Cases[] batches = new Cases[(cases.length + batchRows - 1) / batchRows];
    Arrays.setAll(batches, b -> columns(b * batchRows, batchRows));
    Answers answers = new Answers(model.targets(), batchRows);
    return new Task(inTurn(batches.length, b -> model.evaluate(batches[b], answers, 1)), batchRows);
  }

  private Task byName(MapSearch search) {
    Evidence[] named = Arrays.stream(cases).map(this::evidence).toArray(Evidence[]::new);
    return new Task(inTurn(named.length, row -> read(search.run(model, named[row]))), 1);
  }

  /** A search's time depends on its case, so every call does the same ones. */
  private Task firstCases(MapSearch search) {
    int count = compilation.statistics().operations() > LARGE ? SEARCHED_IF_LARGE : SEARCHED_ROWS;
    Evidence[] named = Arrays.stream(cases, 0, count).map(this::evidence).toArray(Evidence[]::new);
    return new Task(() -> Arrays.stream(named).forEach(e -> read(search.run(model, e))), count);
  }

  /** Reads the whole answer by name, so that no build can put off any of the work. */
  private void read(MapResult result) {
    for (Map.Entry<String, String> state : result.assignment().entrySet()) {
      letters += state.getKey().length() + state.getValue().length();
    }
  }

  private static Runnable inTurn(int count, IntConsumer work) {
    int[] next = {0};
    return () -> {
      work.accept(next[0]);
      next[0] = next[0] + 1 == count ? 0 : next[0] + 1;
    };
  }

  @Override
  public Results results() {
    DoubleStream.Builder numbers = DoubleStream.builder();
    IntStream.Builder states = IntStream.builder();
    Evaluator evaluator = model.newEvaluator();
    for (int[] row : cases) {
      evaluator.setStates(row);
      addAnswer(evaluator, numbers);
    }
    addBatch(numbers);
    int[] all = IntStream.range(0, model.network().variables().size()).toArray();
    for (int row = 0; row < Math.min(WALKED_CASES, cases.length); row++) {
      int[] best = new int[all.length];
      evaluator.setStates(cases[row]);
      numbers.add(evaluator.log10Evidence()).add(evaluator.maximize(all, best));
      Arrays.stream(best).forEach(states);
      numbers.add(MapSearch.mpe().run(model, evidence(cases[row])).log10Joint());
      // Each is a change of one finding, and the second takes Pr(e) out of range.
      for (double weight : new double[] {0.5, 1e-305}) {
        Variable variable = model.network().variable(row % all.length);
        double[] weights = new double[variable.size()];
        Arrays.setAll(weights, state -> weight / (1 + state));
        evaluator.setLikelihood(variable.index(), weights);
        addAnswer(evaluator, numbers);
        numbers.add(evaluator.maximize(all, best));
      }
    }
    return new Results(numbers.build().toArray(), states.build().toArray());
  }

  private void addAnswer(Evaluator evaluator, DoubleStream.Builder numbers) {
    double[] marginals = new double[model.network().stateCount()];
    numbers.add(evaluator.log10Evidence());
    evaluator.marginals(marginals);
    Arrays.stream(marginals).forEach(numbers);
  }

  private void addBatch(DoubleStream.Builder numbers) {
    model.batchLanes();
    Answers answers = new Answers(model.targets(), cases.length);
    model.evaluate(columns(0, cases.length), answers, 1);
    Arrays.stream(answers.log10Evidence()).forEach(numbers);
    for (int t = 0; t < answers.targets().size(); t++) {
      for (int state = 0; state < answers.targets().get(t).size(); state++) {
        Arrays.stream(answers.marginal(t, state)).forEach(numbers);
      }
    }
  }

  private Cases columns(int first, int rows) {
    Cases columns = new Cases(model.network(), rows);
    for (int row = 0; row < rows; row++) {
      int[] states = cases[(first + row) % cases.length];
      for (int v = 0; v < states.length; v++) {
        columns.set(row, v, states[v]);
      }
    }
    return columns;
  }

  private Evidence evidence(int[] states) {
    Map<String, String> findings = new LinkedHashMap<>();
    for (Variable variable : model.network().variables()) {
      if (states[variable.index()] != Evaluator.UNOBSERVED) {
        findings.put(variable.name(), variable.states().get(states[variable.index()]));
      }
    }
    return Evidence.of(findings);
  }
}
