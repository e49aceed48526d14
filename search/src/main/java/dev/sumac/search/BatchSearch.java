package dev.sumac.search;

import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import dev.sumac.internal.engine.CompiledModel;
import dev.sumac.internal.engine.Opener;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's part in {@link MapSearch#runAll}. A row gets what a {@link MapSolver} gives it. */
final class BatchSearch implements Opener {
  private final MapSearch search;
  private final Cases cases;
  private final Opening opening;
  private final MapResult[] results;
  private @Nullable MapSolver solver;

  /**
   * How every row's search begins.
   *
   * @param maximized the variables of its first bound; none if it begins in another way
   * @param asked the MAP variables; null for MPE, whose bound is exact
   * @param sweeps whether it is a short sweep instead
   */
  record Opening(
      int[] maximized, @Nullable List<Variable> asked, boolean sweeps, Allowances allowances) {}

  private BatchSearch(MapSearch search, Cases cases, Opening opening, MapResult[] results) {
    this.search = search;
    this.cases = cases;
    this.opening = opening;
    this.results = results;
  }

  static List<MapResult> run(MapSearch search, Model model, Cases cases, int threads) {
    Opening opening = model.withEvaluator(evaluator -> search.solver(evaluator).opening());
    if (opening.sweeps && opening.asked != null) {
      return BatchSweep.run(model, new Space(opening.asked), cases, threads);
    }
    MapResult[] results = new MapResult[cases.rows()];
    ((CompiledModel) model)
        .open(
            cases,
            opening.maximized,
            opening.asked == null,
            () -> new BatchSearch(search, cases, opening, results),
            threads);
    return List.of(results);
  }

  @Override
  public boolean take(int row, double evidence, double bound, int[] states, double value) {
    List<Variable> variables = opening.asked;
    double best = value;
    if (variables == null) {
      variables = opening.allowances.free(v -> cases.get(row, v) != Evaluator.UNOBSERVED);
      best = Math.min(evidence, value);
    } else if (Rounding.exceeds(Math.min(evidence, bound), value) || observesAny(row, variables)) {
      return false;
    }
    results[row] = MapResult.proved(variables, states, best, evidence);
    return true;
  }

  private boolean observesAny(int row, List<Variable> variables) {
    for (Variable variable : variables) {
      if (cases.get(row, variable.index()) != Evaluator.UNOBSERVED) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void search(Evaluator evaluator, int row, int[] states) {
    if (solver == null) {
      solver = search.solver(evaluator);
    }
    results[row] = solver.solve(states);
  }
}
