package dev.sumac.codegen;

import dev.sumac.codegen.internal.schedule.CodeLimits;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Statistics;
import dev.sumac.compiler.internal.build.CircuitCompiler;
import dev.sumac.compiler.internal.build.Thresholds;
import dev.sumac.core.Model;
import dev.sumac.core.Network;

/**
 * Compiles a network to bytecode. A network that will not fit in memory is refused with {@link
 * dev.sumac.core.TooLargeException}.
 */
public final class Sumac {
  private Sumac() {}

  /** A model that answers any query on the network. */
  public static Model compile(Network network) {
    return compile(network, CompileOptions.defaults());
  }

  /** A model that answers the queries that the options declare. */
  public static Model compile(Network network, CompileOptions options) {
    return compilation(network, options).model();
  }

  /** The generated code, to load, inspect or write to a jar. */
  public static Compilation compilation(Network network, CompileOptions options) {
    return Compilation.of(network, options, Thresholds.DEFAULT, CodeLimits.DEFAULT);
  }

  /** The size of the circuit, without generating code. */
  public static Statistics analyze(Network network, CompileOptions options) {
    return CircuitCompiler.compile(network, options, Thresholds.DEFAULT).statistics();
  }

  /**
   * The {@link Statistics#width() width} of the best elimination order found, with any maximized
   * variables strictly last. Nothing is built, so no network is too large.
   */
  public static double width(Network network, CompileOptions options) {
    return CircuitCompiler.width(network, options);
  }
}
