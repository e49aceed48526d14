package dev.sumac.internal.stored;

import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Entries;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Programs as bytes. A list is its length and then its items. */
final class ProgramCodec {
  private ProgramCodec() {}

  static void write(Program program, ByteWriter out) {
    out.putDoubles(program.constants());
    out.putInts(program.residents());
    out.putInt(program.slots());
    out.putInt(program.upward().size());
    Blocks blocks = program.blocks();
    for (int block = blocks.firstStep(); block < blocks.count(); block++) {
      Program.Step step = program.step(block);
      out.putInt(blocks.first(block));
      out.putInt(blocks.size(block));
      out.putInts(blocks.inputs(block));
      writeAxes(step.summed(), out);
      writeInstructions(step.instructions(), out);
    }
    out.putInt(program.downward().size());
    for (Program.Derivative derivative : program.downward()) {
      out.putInt(derivative.block());
      out.putInt(derivative.first());
      writeInstructions(derivative.instructions(), out);
    }
  }

  /** Reads a program. It is complete once it is given its entries, which come later in the data. */
  static Function<Entries, Program> readProgram(
      ByteReader in, Declaration declaration, int format) {
    double[] constants = in.getDoubles();
    int[] residents = in.getInts();
    int slots = in.getInt();
    List<Program.Step> upward = new ArrayList<>();
    int[] sizes = new int[in.getInt()];
    int[][] inputs = new int[sizes.length][];
    for (int s = 0; s < sizes.length; s++) {
      in.getInt(); // The step's first slot, which follows from the sizes before it.
      sizes[s] = in.getInt();
      inputs[s] = in.getInts();
      upward.add(new Program.Step(readAxes(in), readInstructions(in)));
    }
    Blocks blocks = new Blocks(declaration, sizes, inputs);
    Function<Blocks, List<Program.Derivative>> downward =
        format < OldFormats.END
            ? OldFormats.derivatives(readInstructions(in))
            : readDerivatives(in);
    return entries -> {
      Blocks all = blocks.with(entries);
      return new Program(constants, residents, slots, all, entries, upward, downward.apply(all));
    };
  }

  private static Function<Blocks, List<Program.Derivative>> readDerivatives(ByteReader in) {
    List<Program.Derivative> downward = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      downward.add(new Program.Derivative(in.getInt(), in.getInt(), readInstructions(in)));
    }
    return blocks -> downward;
  }

  static void write(Entries entries, ByteWriter out) {
    out.putInt(entries.steps());
    out.putInts(entries.slots());
  }

  static void writeInstructions(List<Instruction> instructions, ByteWriter out) {
    out.putInt(instructions.size());
    for (Instruction instruction : instructions) {
      out.putFlag(instruction instanceof Rows);
      out.putFlag(instruction.constantLeft());
      if (instruction instanceof Rows rows) {
        out.putInt(rows.arity());
        out.putTable(rows.operands());
        out.putInts(rows.labels());
      } else if (instruction instanceof Contraction table) {
        out.putInt(table.out());
        out.putInt(table.left());
        out.putInt(table.right());
        writeAxes(table.kept(), out);
        writeAxes(table.summed(), out);
      }
    }
  }

  static List<Instruction> readInstructions(ByteReader in) {
    List<Instruction> instructions = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      instructions.add(
          in.getFlag()
              ? new Rows(in.getFlag(), in.getInt(), in.getTable(), in.getInts())
              : new Contraction(
                  in.getFlag(), in.getInt(), in.getInt(), in.getInt(), readAxes(in), readAxes(in)));
    }
    return instructions;
  }

  private static void writeAxes(List<Axis> axes, ByteWriter out) {
    out.putInt(axes.size());
    for (Axis axis : axes) {
      out.putInts(axis.variable(), axis.size(), axis.out(), axis.left(), axis.right());
    }
  }

  private static List<Axis> readAxes(ByteReader in) {
    List<Axis> axes = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      int[] n = in.getInts();
      axes.add(new Axis(n[0], n[1], n[2], n[3], n[4]));
    }
    return axes;
  }
}
