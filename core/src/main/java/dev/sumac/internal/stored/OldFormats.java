package dev.sumac.internal.stored;

import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.schedule.Call;
import dev.sumac.internal.schedule.KernelCall;
import dev.sumac.internal.schedule.StraightCode;
import dev.sumac.runtime.Kernel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Reads what only formats 1 and 2 have. Their downward pass is one list of instructions. Their
 * program is followed by generated code for sums, in three parts: whole passes, passes by block,
 * and lanes. Format 2 has more such parts as sections, with tags like "WHOLE {1, 4}" for a maximum.
 *
 * <p>Only the whole passes of a small program, in straight-line code, are still run. The run time's
 * own kernels are faster than the rest.
 */
final class OldFormats {
  /** The first format that is not old. */
  static final int END = 3;

  private static final long MOST_OPERATIONS = 30_000;

  private static final String WHOLE = "WHOLE ";

  /** The arguments of a kernel, which the first of {@code numbers} names by its position. */
  private record StoredCall(int[] table, int[] numbers) {}

  private record Passes(List<StoredCall> upward, List<StoredCall> downward) {}

  private OldFormats() {}

  /**
   * Whether a program is so large that the loops between its straight-line kernels take the time.
   */
  static boolean isOutrun(Program program) {
    return Instruction.operations(program.upwardInstructions()) > MOST_OPERATIONS;
  }

  /** Cuts a downward pass into the instructions of each block, which fill it exactly. */
  static Function<Blocks, List<Program.Derivative>> derivatives(List<Instruction> pass) {
    return blocks -> {
      List<Program.Derivative> derivatives = new ArrayList<>();
      int end = 0;
      for (int block : blocks.downwardOrder()) {
        int start = end;
        int first = Integer.MAX_VALUE;
        for (long filled = 0; filled < blocks.size(block); end++) {
          Instruction next = pass.get(end);
          filled +=
              next instanceof Contraction table ? Axis.count(table.kept()) : next.rows().count();
          first = Math.min(first, firstResult(next));
        }
        derivatives.add(new Program.Derivative(block, first, pass.subList(start, end)));
      }
      return derivatives;
    };
  }

  private static int firstResult(Instruction instruction) {
    if (instruction instanceof Contraction table) {
      return table.out();
    }
    Rows rows = instruction.rows();
    int first = Integer.MAX_VALUE;
    for (int row = 0; row < rows.operands().length; row += rows.stride()) {
      first = Math.min(first, rows.operands()[row]);
    }
    return first;
  }

  /** Reads all that follows the program, and returns the sections. */
  static Map<String, ByteReader> readCode(ByteReader in, StoredCode code) throws IOException {
    addIfStraight("{}", readPasses(in), code.readClasses(in), code);
    for (int unused = 0; unused < 2; unused++) {
      readPasses(in);
      code.readClasses(in);
    }
    Map<String, ByteReader> sections = in.getSections();
    for (Map.Entry<String, ByteReader> section : sections.entrySet()) {
      String tag = section.getKey();
      if (tag.startsWith(WHOLE) && tag.endsWith("}")) {
        ByteReader part = section.getValue();
        List<StoredCode.ClassFile> kernels = code.readClasses(part);
        part.getDoubles(); // Further constants, of which such a part has none.
        addIfStraight(tag.substring(WHOLE.length()), readPasses(part), kernels, code);
      }
    }
    return sections;
  }

  private static Passes readPasses(ByteReader in) {
    Passes passes = new Passes(readCalls(in), readCalls(in));
    readCalls(in); // Those that warmed the kernels up.
    in.getInts(); // Where each block's calls begin.
    return passes;
  }

  private static List<StoredCall> readCalls(ByteReader in) {
    List<StoredCall> calls = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      calls.add(new StoredCall(in.getTable(), in.getInts()));
    }
    return calls;
  }

  private static void addIfStraight(
      String maximized, Passes passes, List<StoredCode.ClassFile> files, StoredCode code) {
    for (StoredCode.ClassFile file : files) {
      if (file.name().contains("_Straight_")) {
        code.add(maximized, () -> load(passes, files));
        return;
      }
    }
  }

  private static StraightCode.Passes<Call> load(Passes passes, List<StoredCode.ClassFile> files) {
    KernelLoader loader = new KernelLoader();
    List<Kernel> kernels = new ArrayList<>();
    for (StoredCode.ClassFile file : files) {
      kernels.add(loader.define(file.bytes()));
    }
    return new StraightCode.Passes<>(link(passes.upward, kernels), link(passes.downward, kernels));
  }

  private static List<StraightCode.Stretch<Call>> link(
      List<StoredCall> stored, List<Kernel> kernels) {
    List<Call> calls = new ArrayList<>();
    for (StoredCall call : stored) {
      int[] n = call.numbers;
      calls.add(new KernelCall(kernels.get(n[0]), call.table, n[1], n[2], n[3], n[4], n[5]));
    }
    return List.of(new StraightCode.Stretch<>(calls, List.of()));
  }
}
