package dev.sumac.compiler.internal.circuit;

import dev.sumac.internal.factors.Scopes;
import dev.sumac.internal.support.Partition;
import java.util.Arrays;
import java.util.List;

/**
 * A circuit's nodes in runs that are computed together. Block v holds the indicators of variable v,
 * if it has any, and the steps follow.
 */
public final class Blocks {
  private final int variables;
  private final int[] starts;
  private final int[][] inputs;
  private final boolean[] differentiated;
  private int lastFound;

  /** Finds the blocks, and which of them each step reads. */
  public Blocks(Circuit circuit) {
    List<Circuit.Step> steps = circuit.steps();
    boolean[] target = circuit.declaration().target();
    variables = target.length;
    starts = Arrays.copyOf(circuit.declaration().indicatorOffsets(), variables + steps.size() + 1);
    for (int s = 0; s < steps.size(); s++) {
      starts[variables + s + 1] = steps.get(s).first() + steps.get(s).size();
    }
    inputs = new int[count()][0];
    differentiated = Arrays.copyOf(target, count());
    for (int block = variables; block < count(); block++) {
      Circuit.Step step = steps.get(block - variables);
      if (step instanceof Circuit.Table table) {
        addInputs(block, table.left(), table.right());
      } else if (step instanceof Circuit.Scalars scalars) {
        addInputs(block, scalars.left());
        addInputs(block, scalars.right());
      }
    }
  }

  private void addInputs(int block, int... operands) {
    int previous = -1;
    for (int operand : operands) {
      if (operand >= 0 && of(operand) != previous) {
        previous = of(operand);
        if (!Scopes.contains(inputs[block], previous)) {
          inputs[block] = Scopes.union(inputs[block], new int[] {previous});
          differentiated[block] |= differentiated[previous];
        }
      }
    }
  }

  /** The number of blocks. */
  public int count() {
    return starts.length - 1;
  }

  /** The block of the first step. */
  public int firstStep() {
    return variables;
  }

  /** The first node of a block. */
  public int first(int block) {
    return starts[block];
  }

  /** The number of nodes in a block. */
  public int size(int block) {
    return starts[block + 1] - starts[block];
  }

  /** The blocks that a block reads. */
  public int[] inputs(int block) {
    return inputs[block];
  }

  /** Whether a block depends on a target, so that the downward pass must visit it. */
  public boolean isDifferentiated(int block) {
    return differentiated[block];
  }

  /** The block that holds a node; quickest when it is the same as last time. */
  public int of(int node) {
    if (node < starts[lastFound] || node >= starts[lastFound + 1]) {
      lastFound = Partition.find(starts, node);
    }
    return lastFound;
  }
}
