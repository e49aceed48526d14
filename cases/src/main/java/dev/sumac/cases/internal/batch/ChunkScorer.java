package dev.sumac.cases.internal.batch;

import dev.sumac.cases.internal.score.RowQuestion;
import dev.sumac.cases.internal.score.RowResult;
import dev.sumac.cases.internal.score.RowScorer;
import dev.sumac.codegen.Compilation;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Statistics;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.search.MapSearch;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What answers a chunk of rows, and what that costs.
 *
 * @param lanes how many rows are evaluated side by side
 * @param operationsPerRow about how many multiply-adds a row takes
 * @param mostThreads how many threads' scratch space fits in memory
 */
public record ChunkScorer(
    Function<List<List<?>>, List<RowResult>> score,
    int lanes,
    double operationsPerRow,
    long mostThreads) {
  /** About what the default search spends on a row that it cannot prove at once. */
  private static final double EVALUATIONS_PER_SEARCH = 1000;

  /** A filled row's blanks are mostly few, and their search ends early with a proof. */
  private static final double EVALUATIONS_PER_FILLING = 50;

  /** A guess at a circuit's multiply-adds for each state, where its size is not known. */
  private static final double OPERATIONS_PER_STATE = 100;

  /** On a model as it is. */
  public static ChunkScorer on(Model model, RowQuestion question, UnaryOperator<MapSearch> search) {
    double operations = OPERATIONS_PER_STATE * model.network().stateCount();
    return new ChunkScorer(
        new RowScorer(question, model, search)::score,
        model.batchLanes(),
        operations * evaluations(question),
        Long.MAX_VALUE);
  }

  /**
   * On a circuit that is specialised to the question and its columns.
   *
   * @param rows about how many rows there are
   * @param compiled told the circuit's size before its code first runs
   */
  public static ChunkScorer compile(
      Network network,
      CompileOptions general,
      RowQuestion question,
      UnaryOperator<MapSearch> search,
      long rows,
      Consumer<Statistics> compiled,
      Consumer<String> notices) {
    general.observable().ifPresent(allowed -> requireObservable(question, new HashSet<>(allowed)));
    double evaluations = evaluations(question);
    CompileOptions options =
        general
            .given(general.given().and(Evidence.of(question.common().states())))
            .observable(question.observable())
            .targets(question.asked())
            .expectedQueries((long) ((double) rows * evaluations));
    // MAP
    Set<String> asked = new java.util.LinkedHashSet<>(question.asked());
    asked.addAll(question.overNames());
    Compilation compilation = Sumac.compilation(network, options.targets(asked));
    Statistics circuit = compilation.statistics();
    compiled.accept(circuit);
    Model model = compilation.model();
    return new ChunkScorer(
        new RowScorer(question, model, search)::score,
        model.batchLanes(),
        (double) circuit.operations() * evaluations,
        options.memoryLimit() / (2 * circuit.memoryBytes() + 1));
  }

  private static void requireObservable(RowQuestion question, Set<String> allowed) {
    Evidence common = question.common();
    List<String> columns = question.columns().variables().stream().map(Variable::name).toList();
    for (List<String> names :
        List.of(columns, List.copyOf(common.states().keySet()), common.likelihoodVariables())) {
      for (String name : names) {
        if (!allowed.contains(name)) {
          throw new InvalidInputException(
              "variable '" + name + "' has evidence, but --observable does not name it");
        }
      }
    }
  }

  /** About how many passes a row takes. No search takes more than there are states. */
  private static double evaluations(RowQuestion question) {
    double states = 1;
    for (Variable variable : question.over()) {
      states *= variable.size();
    }
    return Math.min(states, EVALUATIONS_PER_SEARCH)
        + question.over().size()
        + (question.filled().isEmpty() ? 0 : EVALUATIONS_PER_FILLING);
  }
}
