package dev.sumac.internal.program;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A program as text. Slot 5 is s5, and a constant is its value, or c5 as the start of a table. */
final class ProgramListing {
  private final Program program;
  private final StringBuilder text = new StringBuilder();

  private ProgramListing(Program program) {
    this.program = program;
  }

  static String of(Program program) {
    ProgramListing listing = new ProgramListing(program);
    Blocks blocks = program.blocks();
    for (int block = blocks.firstStep(); block < blocks.count(); block++) {
      String heading = "block " + block + " reads " + Arrays.toString(blocks.inputs(block));
      listing.add(heading, program.step(block).instructions());
    }
    listing.add("downward", program.downwardInstructions());
    return listing.text.toString();
  }

  private void add(String heading, List<Instruction> instructions) {
    text.append(heading).append('\n');
    for (Instruction instruction : instructions) {
      if (instruction instanceof Instruction.Rows rows) {
        add(rows);
      } else {
        add((Instruction.Contraction) instruction);
      }
    }
  }

  private void add(Instruction.Rows rows) {
    int[] operands = rows.operands();
    for (int row = 0; row < operands.length; row += rows.stride()) {
      StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
      for (int t = row + 1; t < row + rows.stride(); t += 2) {
        String left = rows.constantLeft() ? constant(operands[t]) : slot(operands[t]);
        sum.add(left + "*" + slot(operands[t + 1]));
      }
      text.append("  s").append(operands[row]).append(" = ").append(sum).append('\n');
    }
  }

  private void add(Instruction.Contraction table) {
    text.append("  ").append(range("s", table, Axis.Side.OUT));
    text.append(" = ").append(range(table.constantLeft() ? "c" : "s", table, Axis.Side.LEFT));
    text.append(" * ").append(range("s", table, Axis.Side.RIGHT));
    text.append(", sums of ").append(Axis.count(table.summed())).append('\n');
  }

  private static String range(String kind, Instruction.Contraction table, Axis.Side side) {
    return kind + table.first(side) + ".." + kind + (table.first(side) + table.cells(side) - 1);
  }

  private String slot(int slot) {
    int resident = slot - program.firstResident();
    return resident < 0 ? "s" + slot : constant(program.residents()[resident]);
  }

  private String constant(int index) {
    return Double.toString(program.constants()[index]);
  }
}
