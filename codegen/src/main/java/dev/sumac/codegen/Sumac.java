package dev.sumac.codegen;

import dev.sumac.codegen.internal.link.CodeLimits;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Statistics;
import dev.sumac.compiler.internal.build.CircuitCompiler;
import dev.sumac.compiler.internal.build.Thresholds;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.search.MapSearch;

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

  /**
   * Compiles for one question, MAP or MPE, at any width. The options say what the cases have: the
   * findings given in all of them, the variables that they may observe, and as the expected queries
   * how many cases there are. Targets are for {@link MapModel#model}, and by default there are
   * none. The memory limit and the search's time limit choose the circuits.
   *
   * @throws dev.sumac.core.TooLargeException only if not even one candidate can be scored exactly
   */
  public static MapModel compile(Network network, MapSearch search, CompileOptions options) {
    return new MapCompiler(network, search, options).compile();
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
