package dev.sumac.codegen.internal.lower;

import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Rows;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Sorts sums into instructions whose rows all have the same form, so that a kernel's loop has no
 * branch to mispredict. A constant that a row must read as a slot gets a resident slot.
 */
final class RowPacker {

  private final int firstResident;
  private final IntArrayList residents = new IntArrayList();

  /** By constant: its resident slot, or 0 if it has none. */
  private final int[] residentSlots;

  RowPacker(int firstResident, int constants) {
    this.firstResident = firstResident;
    residentSlots = new int[constants];
  }

  /** The constant in each resident slot. */
  int[] residents() {
    return residents.toArray();
  }

  /**
   * Packs the sums for the slots from {@code first} on, which are listed as in a scalar step of a
   * circuit.
   */
  List<Instruction> pack(int first, int[] starts, int[] left, int[] right, int[] labels) {
    // A form is twice the arity, plus 1 if every left operand is a constant.
    int[] forms = new int[starts.length - 1];
    int formCount = 0;
    for (int i = 0; i < forms.length; i++) {
      int signs = starts[i] == starts[i + 1] ? 0 : -1;
      for (int t = starts[i]; t < starts[i + 1]; t++) {
        signs &= left[t];
      }
      forms[i] = 2 * (starts[i + 1] - starts[i]) + (signs < 0 ? 1 : 0);
      formCount = Math.max(formCount, forms[i] + 1);
    }
    int[] counts = new int[formCount];
    for (int form : forms) {
      counts[form]++;
    }
    List<Instruction> instructions = new ArrayList<>();
    Rows[] byForm = new Rows[formCount];
    for (int form = 0; form < formCount; form++) {
      if (counts[form] > 0) {
        int arity = form / 2;
        int[] rowLabels = labels.length == 0 ? Rows.NO_LABELS : new int[counts[form] * arity];
        byForm[form] =
            new Rows(form % 2 == 1, arity, new int[counts[form] * (1 + 2 * arity)], rowLabels);
        instructions.add(byForm[form]);
      }
    }
    for (int i = forms.length - 1; i >= 0; i--) {
      Rows rows = byForm[forms[i]];
      int row = --counts[forms[i]];
      write(rows, row * rows.stride(), first + i, left, right, starts[i]);
      if (labels.length > 0) {
        System.arraycopy(labels, starts[i], rows.labels(), row * rows.arity(), rows.arity());
      }
    }
    return instructions;
  }

  private void write(Rows rows, int at, int out, int[] left, int[] right, int from) {
    int[] operands = rows.operands();
    operands[at] = out;
    for (int k = 0; k < rows.arity(); k++) {
      operands[at + 1 + 2 * k] = rows.constantLeft() ? ~left[from + k] : slot(left[from + k]);
      operands[at + 2 + 2 * k] = slot(right[from + k]);
    }
  }

  private int slot(int operand) {
    if (operand >= 0) {
      return operand;
    }
    if (residentSlots[~operand] == 0) {
      residentSlots[~operand] = firstResident + residents.size();
      residents.add(~operand);
    }
    return residentSlots[~operand];
  }
}
