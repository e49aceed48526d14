package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.Patch;
import dev.sumac.codegen.internal.emit.PatchKernel;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Gathers patches of one shape in a table for a {@link PatchKernel}, and cuts it into calls. */
final class PatchTable {
  private final PatchKernel kernel;
  private final long callOperations;
  private final IntArrayList rounds = new IntArrayList();
  private final IntArrayList patches = new IntArrayList();

  /** Where among the patches each call but the first begins. */
  private final IntArrayList cuts = new IntArrayList();

  private int firstRound;
  private long operations;

  PatchTable(PatchKernel kernel, int span, long callOperations) {
    this.kernel = kernel;
    this.callOperations = callOperations;
    rounds.add(2 * span);
  }

  /** Sets the offsets of the left and right operand in each round, for the patches that follow. */
  void useRounds(int[] pairs) {
    firstRound = rounds.size();
    rounds.addAll(pairs);
  }

  /**
   * Adds patches in which each of these left operands meets each right one. A patch that is not
   * full computes a cell twice.
   *
   * @param cell where the sum of the operands with two positions in these arrays goes
   */
  void addProduct(int[] lefts, int[] rights, IntBinaryOperator cell) {
    Patch shape = kernel.patch();
    for (int l = 0; l < lefts.length; l += shape.lefts()) {
      for (int r = 0; r < rights.length; r += shape.rights()) {
        begin();
        addPadded(lefts, l, shape.lefts());
        addPadded(rights, r, shape.rights());
        for (int left = l; left < l + shape.lefts(); left++) {
          for (int right = r; right < r + shape.rights(); right++) {
            patches.add(
                cell.applyAsInt(
                    Math.min(left, lefts.length - 1), Math.min(right, rights.length - 1)));
          }
        }
      }
    }
  }

  /** Adds paired patches, for these operands and the cells of their sums. */
  void addPairs(int[] lefts, int[] rights, int[] cells) {
    int size = kernel.patch().cells();
    for (int at = 0; at < cells.length; at += size) {
      begin();
      addPadded(lefts, at, size);
      addPadded(rights, at, size);
      addPadded(cells, at, size);
    }
  }

  private void begin() {
    if (operations >= callOperations) {
      cuts.add(patches.size());
      operations = 0;
    }
    operations += (long) kernel.patch().cells() * (rounds.size() - firstRound) / 2;
    patches.add(firstRound);
    patches.add(rounds.size());
  }

  private void addPadded(int[] offsets, int from, int count) {
    for (int i = from; i < from + count; i++) {
      patches.add(offsets[Math.min(i, offsets.length - 1)]);
    }
  }

  /** The calls that compute all the patches, with their offsets counted from 0. */
  List<Call> calls(KernelList kernels) {
    int[] table = Arrays.copyOf(rounds.toArray(), rounds.size() + patches.size());
    System.arraycopy(patches.toArray(), 0, table, rounds.size(), patches.size());
    int number = kernels.number(kernel);
    List<Call> calls = new ArrayList<>();
    for (int c = 0; c <= cuts.size(); c++) {
      int from = rounds.size() + (c == 0 ? 0 : cuts.get(c - 1));
      int to = c == cuts.size() ? table.length : rounds.size() + cuts.get(c);
      calls.add(new Call(number, table, from, to, 0, 0, 0));
    }
    return calls;
  }
}
