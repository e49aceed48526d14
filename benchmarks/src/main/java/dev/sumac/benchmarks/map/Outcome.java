package dev.sumac.benchmarks.map;

import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.util.ArrayList;
import java.util.List;

/**
 * How one method did on one problem of the experiment.
 *
 * @param shortfall log10 of the exact MAP value over the value found
 * @param proved whether the method itself proved its answer
 */
record Outcome(
    Cell cell,
    int structure,
    String method,
    double shortfall,
    boolean proved,
    long evaluations,
    long evaluationsToBest) {

  /** Two values of log10 this close are the same value. */
  static final double TOLERANCE = 1e-9;

  /** Somewhat under the truth, so that 10,000 models share kernels that are already warm. */
  private static final long EXPECTED_QUERIES = 900;

  boolean solved() {
    return shortfall <= TOLERANCE;
  }

  /** Runs every method on one problem. As in the paper, the circuit's order is unconstrained. */
  static List<Outcome> ofAllMethods(Cell cell, long seed, int structure) {
    Instance instance = cell.instance(seed, structure);
    // Every variable stays a target, or the MPE initializer would not be the MPE.
    CompileOptions options =
        CompileOptions.defaults()
            .given(instance.evidence())
            .observable(instance.over())
            .expectedQueries(EXPECTED_QUERIES);
    Evaluator evaluator = Sumac.compile(instance.network(), options).newEvaluator();
    MapSearch search = MapSearch.over(instance.over()).seed(structure);
    double optimum = search.exact().solver(evaluator).solve(Evidence.none()).log10Joint();
    List<Outcome> outcomes = new ArrayList<>();
    for (Method method : Method.ALL) {
      MapResult result = method.configure().apply(search).solver(evaluator).solve(Evidence.none());
      if (result.log10Joint() > optimum + TOLERANCE
          || result.log10UpperBound() < optimum - TOLERANCE) {
        throw new IllegalStateException(
            "%s contradicts exact MAP on structure %d of %s"
                .formatted(method.name(), structure, cell));
      }
      outcomes.add(
          new Outcome(
              cell,
              structure,
              method.name(),
              optimum - result.log10Joint(),
              result.isOptimal(),
              result.evaluations(),
              result.evaluationsToBest()));
    }
    return outcomes;
  }
}
