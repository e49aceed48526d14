package dev.sumac.compiler.internal;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Statistics;
import dev.sumac.core.Network;

/** The stages from a network to its circuit. */
public final class CircuitCompiler {
  /** A circuit and its measurements. */
  public record Result(Circuit circuit, Blocks blocks, Statistics statistics) {}

  private record Sizes(
      double width,
      boolean constrained,
      long nodes,
      long upwardOperations,
      long operations,
      long memoryBytes)
      implements Statistics {}

  private CircuitCompiler() {}

  /** Compiles a network, or refuses it if it will not fit. */
  public static Result compile(Network network, CompileOptions options, Thresholds thresholds) {
    Postponement plan = planner(network, options).plan();
    Tree tree = plan.tree();
    MemoryBudget budget = new MemoryBudget(options, tree);
    budget.checkTree();
    Circuit circuit =
        Pruner.prune(
            new CircuitBuilder(tree, budget, thresholds, options.expectedQueries()).build());
    long bytes = budget.checkCircuit(circuit);

    Blocks blocks = new Blocks(circuit);
    long upward = 0;
    long downward = 0;
    for (Circuit.Step step : circuit.steps()) {
      upward += step.operations();
      if (step instanceof Circuit.Table table) {
        downward += step.operations() * differentiated(blocks, table.left(), table.right());
      } else if (step instanceof Circuit.Scalars scalars) {
        downward += differentiated(blocks, scalars.left());
        downward += differentiated(blocks, scalars.right());
      }
    }
    int nodes = circuit.nodes() - circuit.indicators();
    double width = MemoryBudget.width(tree);
    return new Result(
        circuit, blocks, new Sizes(width, plan.exact(), nodes, upward, upward + downward, bytes));
  }

  /** The width of the best elimination order, with any maximized variables strictly last. */
  public static double width(Network network, CompileOptions options) {
    return MemoryBudget.width(planner(network, options).bestOrder());
  }

  private static Planner planner(Network network, CompileOptions options) {
    return new Planner(Problem.of(Declarations.resolve(network, options)), options);
  }

  private static int differentiated(Blocks blocks, int... operands) {
    int count = 0;
    for (int operand : operands) {
      count += operand >= 0 && blocks.isDifferentiated(blocks.of(operand)) ? 1 : 0;
    }
    return count;
  }
}
