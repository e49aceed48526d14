package dev.sumac.compiler;

import dev.sumac.compiler.internal.build.CircuitCompiler;
import dev.sumac.compiler.internal.build.Thresholds;
import dev.sumac.compiler.internal.circuit.Circuit;
import dev.sumac.compiler.internal.circuit.CircuitWalker;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Network;
import dev.sumac.internal.program.Declaration;

/**
 * The reference that generated code is compared with: it walks the circuit node by node in plain
 * doubles, so unlike an {@link Evaluator} it underflows near 1e-308. Not thread-safe.
 */
public final class Interpreter {
  private final Circuit circuit;
  private final CircuitWalker walker;
  private final int[] offsets;
  private final double[] indicators;

  private Interpreter(Circuit circuit) {
    this.circuit = circuit;
    this.walker = new CircuitWalker(circuit);
    this.offsets = circuit.declaration().indicatorOffsets();
    this.indicators = new double[offsets[offsets.length - 1]];
  }

  /** Compiles a network as far as its circuit. */
  public static Interpreter of(Network network, CompileOptions options) {
    return new Interpreter(CircuitCompiler.compile(network, options, Thresholds.DEFAULT).circuit());
  }

  /**
   * Returns Pr(e), and unless that is 0 writes the marginals as {@link Evaluator#marginals} does.
   *
   * @param states a state index, or {@link Evaluator#UNOBSERVED}, for each variable
   */
  public double evaluate(int[] states, double[] marginals) {
    Declaration declaration = circuit.declaration();
    Network network = declaration.network();
    declaration.checkStates(states);
    for (int v = 0; v < states.length; v++) {
      for (int i = offsets[v]; i < offsets[v + 1]; i++) {
        indicators[i] = states[v] == Evaluator.UNOBSERVED || states[v] == i - offsets[v] ? 1 : 0;
      }
    }
    double value = walker.upward(indicators);
    if (value == 0) {
      return 0;
    }
    double[] derivatives = walker.downward();
    for (int v = 0; v < states.length; v++) {
      for (int i = offsets[v]; declaration.target()[v] && i < offsets[v + 1]; i++) {
        marginals[network.stateOffset(v) + i - offsets[v]] = indicators[i] * derivatives[i] / value;
      }
    }
    return value * Math.pow(10, circuit.range().log10Scale());
  }
}
