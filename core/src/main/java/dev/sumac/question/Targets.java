package dev.sumac.question;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import java.util.Collections;
import java.util.Comparator;

/** Which variables a model can be asked for. */
final class Targets {
  private static final Comparator<Variable> BY_INDEX = Comparator.comparingInt(Variable::index);

  private Targets() {}

  static boolean has(Model model, Variable variable) {
    return Collections.binarySearch(model.targets(), variable, BY_INDEX) >= 0;
  }

  /** The variable with this name, which must be a target. */
  static Variable named(Model model, String name) {
    Variable variable = model.network().variable(name);
    if (!has(model, variable)) {
      throw new InvalidInputException("variable '" + name + "' was not compiled as a target");
    }
    return variable;
  }
}
