package dev.sumac.internal.program;

import dev.sumac.internal.support.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The graph of a program's blocks. A block is a run of slots that is computed as a whole: the
 * indicators of one variable, or the values of one step. Immutable; callers must not change the
 * arrays that they get.
 *
 * <pre>
 * block   0 .. firstStep() - 1               firstStep() .. count() - 1
 * holds   the indicators of that variable,   the values of the steps, in order;
 *         which may be none                  the last block is the root alone
 * </pre>
 *
 * <p>Blocks lie side by side from slot 0 on, and each reads only earlier ones. The leaves, which
 * read nothing, are the indicators and then the steps of any {@link Entries}.
 */
public final class Blocks {
  private static final int[] NONE = {};

  private final int variables;
  private final int leaves;
  private final int[] starts;
  private final int[][] inputs;
  private final int[][] users;
  private final boolean[] differentiated;

  /**
   * Joins the steps of a circuit into a graph.
   *
   * @param stepSizes how many values each step has
   * @param stepInputs the blocks that each step reads, each named once
   */
  public Blocks(Declaration declaration, int[] stepSizes, int[][] stepInputs) {
    variables = declaration.target().length;
    leaves = variables;
    starts = starts(declaration, stepSizes);
    inputs = new int[variables + stepInputs.length][];
    Arrays.fill(inputs, 0, variables, NONE);
    System.arraycopy(stepInputs, 0, inputs, variables, stepInputs.length);
    users = reversed(inputs);
    differentiated = dependingOn(declaration.target());
  }

  private Blocks(Blocks graph, Entries entries) {
    variables = graph.variables;
    leaves = variables + entries.steps();
    starts = graph.starts;
    inputs = graph.inputs;
    users = graph.users;
    boolean[] flagged = Arrays.copyOf(graph.differentiated, leaves);
    Arrays.fill(flagged, variables, leaves, true);
    differentiated = dependingOn(flagged);
  }

  /** The same graph, in which the first steps hold these entries. */
  public Blocks with(Entries entries) {
    return entries.steps() == 0 ? this : new Blocks(this, entries);
  }

  /** The first slot of each block, and then the end of the last. */
  public static int[] starts(Declaration declaration, int[] stepSizes) {
    int[] offsets = declaration.indicatorOffsets();
    int[] starts = Arrays.copyOf(offsets, offsets.length + stepSizes.length);
    for (int s = 0; s < stepSizes.length; s++) {
      starts[offsets.length + s] = starts[offsets.length + s - 1] + stepSizes[s];
    }
    return starts;
  }

  private static int[][] reversed(int[][] inputs) {
    int[] counts = new int[inputs.length];
    for (int[] read : inputs) {
      for (int input : read) {
        counts[input]++;
      }
    }
    int[][] users = new int[inputs.length][];
    for (int block = 0; block < inputs.length; block++) {
      users[block] = counts[block] == 0 ? NONE : new int[counts[block]];
    }
    for (int block = inputs.length - 1; block >= 0; block--) {
      for (int input : inputs[block]) {
        users[input][--counts[input]] = block;
      }
    }
    return users;
  }

  /** The number of blocks. */
  public int count() {
    return inputs.length;
  }

  /** The block of the first step, which is also the number of variables. */
  public int firstStep() {
    return variables;
  }

  /** The number of leaves, the blocks whose derivatives are results and so are kept. */
  public int leaves() {
    return leaves;
  }

  /** The first slot of a block. */
  public int first(int block) {
    return starts[block];
  }

  /** One past the last slot of a block. */
  public int end(int block) {
    return starts[block + 1];
  }

  /** The number of slots in a block. */
  public int size(int block) {
    return starts[block + 1] - starts[block];
  }

  /** The blocks that a block reads. */
  public int[] inputs(int block) {
    return inputs[block];
  }

  /** The blocks that read a block, in ascending order. */
  public int[] users(int block) {
    return users[block];
  }

  /** Whether a block depends on a target or an entry, so that the downward pass must visit it. */
  public boolean isDifferentiated(int block) {
    return differentiated[block];
  }

  /** By block, whether it depends on any of the flagged leaves. */
  public boolean[] dependingOn(boolean[] flagged) {
    boolean[] depends = Arrays.copyOf(flagged, count());
    for (int block = variables; block < depends.length; block++) {
      for (int input : inputs[block]) {
        depends[block] |= depends[input];
      }
    }
    return depends;
  }

  /**
   * The differentiated blocks, in the order of the downward pass. A block's turn comes as soon as
   * its last user has had its own, while that user's data is in the cache. Jars of formats 1 and 2
   * do not store this order, but have it.
   */
  public int[] downwardOrder() {
    IntStream.Builder order = IntStream.builder();
    int[] openUsers = new int[count()];
    for (int block = 0; block < count(); block++) {
      openUsers[block] = users[block].length;
      // The root, and a target that folding has cut off, wait for no one.
      if (differentiated[block] && openUsers[block] == 0) {
        order.add(block);
      }
    }
    for (int step = count() - 1; step >= variables; step--) {
      for (int input : inputs[step]) {
        if (differentiated[input] && --openUsers[input] == 0) {
          order.add(input);
        }
      }
    }
    return order.build().toArray();
  }

  /** The block that holds a slot. */
  public int of(int slot) {
    return Partition.find(starts, slot);
  }

  /** Which of a block's inputs holds a slot; -1 if none does, as for a resident constant. */
  public int inputAt(int block, int slot) {
    for (int input : inputs[block]) {
      if (slot >= starts[input] && slot < starts[input + 1]) {
        return input;
      }
    }
    return -1;
  }

  /** The block that holds a slot, found at once if it is the one guessed. */
  public int of(int slot, int guess) {
    return Partition.find(starts, slot, guess);
  }
}
