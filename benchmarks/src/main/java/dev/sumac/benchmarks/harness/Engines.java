package dev.sumac.benchmarks.harness;

import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Interpreter;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.internal.engine.CompiledModel;

/** Sumac's own ways to answer one case a call. */
public final class Engines {
  private Engines() {}

  /** Generated code in its last tier, which steady use reaches within some seconds. */
  public static Engine fastest(Model model) {
    ((CompiledModel) model).linked().await();
    return generated(model);
  }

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
