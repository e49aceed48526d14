package dev.sumac.internal.stored;

import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Entries;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.List;

/** Programs and schedules as bytes. A list is its length and then its items. */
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
    writeInstructions(program.downward(), out);
  }

  static Program readProgram(ByteReader in, Declaration declaration) {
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
    return new Program(
        constants, residents, slots, blocks, Entries.NONE, upward, readInstructions(in));
  }

  static void write(Entries entries, ByteWriter out) {
    out.putInt(entries.steps());
    out.putInts(entries.slots());
  }

  static void write(Schedule schedule, ByteWriter out) {
    for (List<Call> pass : List.of(schedule.upward(), schedule.downward(), schedule.warmUp())) {
      out.putInt(pass.size());
      for (Call call : pass) {
        out.putTable(call.table());
        out.putInts(call.kernel(), call.from(), call.to(), call.out(), call.left(), call.right());
      }
    }
    out.putInts(schedule.starts());
  }

  static Schedule readSchedule(ByteReader in) {
    return new Schedule(readCalls(in), readCalls(in), readCalls(in), in.getInts());
  }

  private static List<Call> readCalls(ByteReader in) {
    List<Call> calls = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      int[] table = in.getTable();
      int[] n = in.getInts();
      calls.add(new Call(n[0], table, n[1], n[2], n[3], n[4], n[5]));
    }
    return calls;
  }

  private static void writeInstructions(List<Instruction> instructions, ByteWriter out) {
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

  private static List<Instruction> readInstructions(ByteReader in) {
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
