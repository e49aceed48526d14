package dev.sumac.codegen.internal.lower;

import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/**
 * Joins small instructions of the same form, whose calls would cost more than their work. Most of
 * them lie near the leaves, so they move towards the start of the upward pass and the end of the
 * downward pass, as far as the slots that they read and write allow. A kernel runs its rows in
 * order, so a row may depend on an earlier one of the same instruction.
 */
final class RowMerger {
  /** An instruction with more products than this keeps its place, near its data. */
  static final int SMALL = 128;

  private final List<List<Instruction>> groups = new ArrayList<>();

  /** By form: the positions of its groups, ascending. */
  private final IntObjectHashMap<IntArrayList> positions = new IntObjectHashMap<>();

  /** By slot: the last group that writes it, and that reads it. */
  private final int[] written;

  private final int[] read;

  private RowMerger(int slots) {
    written = new int[slots];
    read = new int[slots];
  }

  /** Merges a pass; with {@code backwards}, by delaying instructions instead of advancing them. */
  static List<Instruction> merge(List<Instruction> pass, int slots, boolean backwards) {
    RowMerger merger = new RowMerger(slots);
    for (int i = 0; i < pass.size(); i++) {
      merger.add(pass.get(backwards ? pass.size() - 1 - i : i));
    }
    if (backwards) {
      Collections.reverse(merger.groups);
      merger.groups.forEach(Collections::reverse);
    }
    return merger.groups.stream().map(RowMerger::join).toList();
  }

  private void add(Instruction instruction) {
    int position = groups.size();
    if (instruction instanceof Rows rows && rows.operands().length <= 3 * SMALL) {
      int form = 2 * (rows.span() * 2 * SMALL + rows.arity()) + (rows.constantLeft() ? 1 : 0);
      IntArrayList candidates = positions.getIfAbsentPut(form, IntArrayList::new);
      int found = candidates.binarySearch(earliest(rows));
      int next = found < 0 ? ~found : found;
      if (next == candidates.size()) {
        candidates.add(position);
      }
      position = candidates.get(next);
    }
    if (position == groups.size()) {
      groups.add(new ArrayList<>());
    }
    groups.get(position).add(instruction);
    if (instruction instanceof Contraction table) {
      for (Side side : Side.values()) {
        if (side != Side.LEFT || !table.constantLeft()) {
          int first = table.first(side);
          Arrays.fill(
              side == Side.OUT ? written : read, first, first + table.cells(side), position);
        }
      }
    } else {
      note((Rows) instruction, position);
    }
  }

  private int earliest(Rows rows) {
    int[] operands = rows.operands();
    int earliest = 0;
    for (int row = 0; row < operands.length; row += rows.stride()) {
      earliest = Math.max(earliest, Math.max(written[operands[row]], read[operands[row]]));
      int step = rows.constantLeft() ? 2 : 1;
      for (int i = row + step; i < row + rows.stride(); i += step) {
        earliest = Math.max(earliest, written[operands[i]]);
      }
    }
    return earliest;
  }

  private void note(Rows rows, int position) {
    int[] operands = rows.operands();
    int step = rows.constantLeft() ? 2 : 1;
    for (int row = 0; row < operands.length; row += rows.stride()) {
      written[operands[row]] = position;
      for (int i = row + step; i < row + rows.stride(); i += step) {
        read[operands[i]] = Math.max(read[operands[i]], position);
      }
    }
  }

  private static Instruction join(List<Instruction> group) {
    if (group.size() == 1) {
      return group.get(0);
    }
    IntArrayList operands = new IntArrayList();
    for (Instruction part : group) {
      operands.addAll(((Rows) part).operands());
    }
    return ((Rows) group.get(0)).with(operands.toArray());
  }
}
