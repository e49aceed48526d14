package dev.sumac.internal.program;

import dev.sumac.internal.engine.IncrementalPasses;
import java.util.ArrayList;
import java.util.List;

/**
 * Both passes of a circuit as instructions over numbered slots. The slots are: the indicators and
 * the upward values, the last of which is the root; a derivative per indicator; scratch space; and
 * the constants that are read as slots. The downward pass overwrites the upward values.
 *
 * @param residents the constant that each slot of the last part holds
 */
public record Program(
    double[] constants, int[] residents, int slots, List<Step> upward, List<Instruction> downward) {
  /**
   * The instructions that fill a run of slots in the upward pass.
   *
   * @param inputs what they read: v for the indicators of variable v, then the steps in order
   * @param summed the variables that their sums run over
   */
  public record Step(
      int first, int size, int[] inputs, List<Axis> summed, List<Instruction> instructions) {}

  /** The instructions of the upward pass. */
  public List<Instruction> upwardInstructions() {
    List<Instruction> all = new ArrayList<>();
    for (Step step : upward) {
      all.addAll(step.instructions);
    }
    return all;
  }

  /** The number of indicators. */
  public int indicators() {
    return upward.get(0).first;
  }

  /** The slot of the circuit's value. */
  public int root() {
    return firstDerivative() - 1;
  }

  /** The slot of the derivative by the first indicator. */
  public int firstDerivative() {
    Step last = upward.get(upward.size() - 1);
    return last.first + last.size;
  }

  /** The slots that {@link IncrementalPasses} take: these, and a derivative per upward value. */
  public long incrementalSlots() {
    return (long) slots + firstDerivative() - indicators();
  }

  /** At least this program's slots, with the resident constants in place. */
  public double[] newSlots(long count) {
    double[] values = new double[Math.toIntExact(count)];
    for (int r = 0; r < residents.length; r++) {
      values[firstResident() + r] = constants[residents[r]];
    }
    return values;
  }

  /** The slot of the first resident constant. */
  public int firstResident() {
    return slots - residents.length;
  }
}
