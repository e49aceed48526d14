package dev.sumac.benchmarks.speed;

import dev.sumac.benchmarks.harness.Agreement;
import dev.sumac.benchmarks.harness.Engines;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.codegen.Sumac;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;

/**
 * What a query costs when Pr(e) is too small for a double. Each network gets twelve more leaves,
 * spread over it, whose rare state has a probability near 1e-40. The same model then answers the
 * same cases with those leaves in their common state, and in their rare one.
 */
@Command(name = "out-of-range", description = "Time a case with Pr(e) below 1e-400, beside plain.")
public final class OutOfRange extends PerNetwork<OutOfRange.Result> {
  private static final int LEAVES = 12;
  private static final double RARE = 1e-40;
  private static final List<String> STATES = List.of("common", "rare");

  record Result(String network, double plainMicros, double outOfRangeMicros, double log10) {}

  private OutOfRange() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new OutOfRange().execute(args);
  }

  @Override
  protected Result measure(String name) throws IOException {
    Workload original = Workload.load(name);
    Network network = withLeaves(original.network(), RARE);
    Workload common = observeLeaves(original, network, "common");
    Workload rare = observeLeaves(original, network, "rare");
    Model model = Sumac.compile(network);
    Engine engine = Engines.fastest(model);
    double plain = Timing.warmMicros(common.inTurn(engine), seconds);
    double outOfRange = Timing.warmMicros(rare.inTurn(engine), seconds);

    // Scaling a finding's likelihood changes no marginal, and brings Pr(e) back into range.
    Engine inRange = Engines.interpreter(withLeaves(original.network(), 0.1));
    new Agreement(rare, inRange, seconds / 4).check("the out-of-range path", engine);
    return new Result(name, plain, outOfRange, model.log10Evidence(rare.evidence(0)));
  }

  private static Network withLeaves(Network network, double scale) {
    NetworkBuilder builder = Network.builder(network.name());
    network.variables().forEach(v -> builder.variable(v.name(), v.states()));
    for (Variable child : network.variables()) {
      Table table = (Table) network.factors().get(child.index());
      List<String> scope = table.scope().stream().map(Variable::name).toList();
      builder.table(child.name(), scope.subList(0, scope.size() - 1), table.values());
    }
    for (int leaf = 0; leaf < LEAVES; leaf++) {
      Variable parent = network.variable(leaf * network.variables().size() / LEAVES);
      double[] table = new double[2 * parent.size()];
      for (int state = 0; state < parent.size(); state++) {
        table[2 * state + 1] = scale / (state + 1);
        table[2 * state] = 1 - table[2 * state + 1];
      }
      builder.variable("leaf " + leaf, STATES).table("leaf " + leaf, List.of(parent.name()), table);
    }
    return builder.build();
  }

  private static Workload observeLeaves(Workload original, Network network, String state) {
    List<int[]> cases = new ArrayList<>();
    for (int[] states : original.cases()) {
      int[] longer = Arrays.copyOf(states, states.length + LEAVES);
      Arrays.fill(longer, states.length, longer.length, STATES.indexOf(state));
      cases.add(longer);
    }
    return new Workload(network, cases);
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println("Microseconds a case:\n");
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("log10 Pr(e), first case", Result::log10)
            .number("Plain", Result::plainMicros)
            .number("Out of range", Result::outOfRangeMicros)
            .ratio("Ratio", r -> r.outOfRangeMicros() / r.plainMicros()));
  }
}
