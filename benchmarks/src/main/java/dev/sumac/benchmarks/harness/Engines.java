package dev.sumac.benchmarks.harness;

import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Interpreter;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Model;
import dev.sumac.core.Network;

/** Sumac's own ways to answer one case a call. */
public final class Engines {
  private Engines() {}

  public static Engine generated(Model model) {
    Evaluator evaluator = model.newEvaluator();
    return (states, marginals) -> {
      evaluator.setStates(states);
      if (!evaluator.marginals(marginals)) {
        throw new IllegalStateException("a sampled case was called impossible");
      }
    };
  }

  public static Engine interpreter(Network network) {
    return Interpreter.of(network, CompileOptions.defaults())::evaluate;
  }
}
