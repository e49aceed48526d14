package dev.sumac.cli.option;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The options that say which marginals are wanted. */
public final class TargetOptions {
  private final VariableList targets;
  private final BooleanSupplier none;

  public TargetOptions(Syntax syntax) {
    targets = new VariableList(syntax, "--target", "The marginals to compute. Default: all.");
    none = syntax.flag("--no-marginals", "Computes no marginals, which is faster.");
  }

  public boolean isGiven() {
    return targets.isGiven() || none.getAsBoolean();
  }

  /** The names of the targets, in the order given. */
  public List<String> read(Network network) {
    if (none.getAsBoolean() && targets.isGiven()) {
      throw new InvalidInputException("give --target or --no-marginals, not both");
    }
    if (!isGiven()) {
      return network.variables().stream().map(Variable::name).toList();
    }
    List<String> names = targets.read(network);
    if (names.isEmpty() && targets.isGiven()) {
      throw new InvalidInputException("--target names no variable; for none give --no-marginals");
    }
    return names;
  }
}
