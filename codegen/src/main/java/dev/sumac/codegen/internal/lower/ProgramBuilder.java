package dev.sumac.codegen.internal.lower;

import dev.sumac.compiler.internal.circuit.Circuit;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns a circuit into the instructions of its two passes. The derivative by a node is again a sum
 * of products: over the node's uses, the user's derivative times the other operand. Nothing is
 * divided, so zeros need no special case.
 */
public final class ProgramBuilder {
  private final Circuit circuit;
  private final Blocks blocks;
  private final DownwardPlan plan;
  private final RowPacker packer;

  private ProgramBuilder(Circuit circuit, Blocks blocks) {
    this.circuit = circuit;
    this.blocks = blocks;
    plan = new DownwardPlan(circuit, blocks);
    packer = new RowPacker(plan.slots(), circuit.constants().length);
  }

  /** Lowers a circuit with these blocks. In the upward pass a node's slot is its number. */
  public static Program build(Circuit circuit, Blocks blocks) {
    ProgramBuilder builder = new ProgramBuilder(circuit, blocks);
    List<Program.Step> upward = new ArrayList<>();
    for (Circuit.Step step : circuit.steps()) {
      upward.add(new Program.Step(step.summed(), builder.value(step)));
    }
    List<Program.Derivative> downward = new ArrayList<>();
    for (int block : blocks.downwardOrder()) {
      downward.add(
          new Program.Derivative(block, builder.plan.slot(block), builder.derivative(block)));
    }
    int[] residents = builder.packer.residents();
    int slots = builder.plan.slots() + residents.length;
    return new Program(
        circuit.constants(), residents, slots, blocks, circuit.entries(), upward, downward);
  }

  private List<Instruction> value(Circuit.Step step) {
    if (step instanceof Circuit.Table table) {
      return List.of(
          contraction(table.first(), table.left(), table.right(), table.kept(), table.summed()));
    }
    Circuit.Scalars scalars = (Circuit.Scalars) step;
    int[] labels = step.summed().size() > 1 ? scalars.labels() : Rows.NO_LABELS;
    return packer.pack(step.first(), scalars.starts(), scalars.left(), scalars.right(), labels);
  }

  private List<Instruction> derivative(int block) {
    int[] users = blocks.users(block);
    if (block == blocks.count() - 1) {
      int[] one = {Circuit.ONE};
      return packer.pack(plan.slot(block), new int[] {0, 1}, one, one, Rows.NO_LABELS);
    }
    if (users.length == 1 && step(users[0]) instanceof Circuit.Table table) {
      return List.of(derivativeThrough(table, plan.slot(users[0]), block));
    }
    return derivativeThroughScalars(block, users);
  }

  /** The same axes in other roles: the operand becomes the result, and the result an operand. */
  private Instruction derivativeThrough(Circuit.Table table, int tableDerivative, int block) {
    boolean isLeft = table.left() == blocks.first(block);
    List<Axis> axes = new ArrayList<>(table.kept());
    axes.addAll(table.summed());
    List<Axis> kept = new ArrayList<>();
    List<Axis> summed = new ArrayList<>();
    for (Axis axis : axes) {
      int own = isLeft ? axis.left() : axis.right();
      int other = isLeft ? axis.right() : axis.left();
      (own == 0 ? summed : kept)
          .add(new Axis(axis.variable(), axis.size(), own, other, axis.out()));
    }
    int other = isLeft ? table.right() : table.left();
    return contraction(plan.slot(block), other, tableDerivative, kept, summed);
  }

  private List<Instruction> derivativeThroughScalars(int block, int[] users) {
    int first = blocks.first(block);
    int size = blocks.size(block);
    int[] starts = new int[size + 1];
    for (int user : users) {
      Circuit.Scalars step = (Circuit.Scalars) step(user);
      countUses(step.left(), first, starts);
      countUses(step.right(), first, starts);
    }
    for (int i = 0; i < size; i++) {
      starts[i + 1] += starts[i];
    }
    Uses uses =
        new Uses(first, Arrays.copyOf(starts, size), new int[starts[size]], new int[starts[size]]);
    for (int user : users) {
      Circuit.Scalars step = (Circuit.Scalars) step(user);
      uses.add(step.starts(), step.left(), step.right(), plan.slot(user));
      uses.add(step.starts(), step.right(), step.left(), plan.slot(user));
    }
    return packer.pack(plan.slot(block), starts, uses.others, uses.users, Rows.NO_LABELS);
  }

  private static void countUses(int[] operands, int first, int[] starts) {
    for (int operand : operands) {
      if (operand >= first && operand - first < starts.length - 1) {
        starts[operand - first + 1]++;
      }
    }
  }

  /** The uses of a block's nodes, node by node: the other operand and the user's derivative. */
  private record Uses(int first, int[] next, int[] others, int[] users) {
    void add(int[] starts, int[] operands, int[] otherOperands, int firstDerivative) {
      for (int i = 0; i < starts.length - 1; i++) {
        for (int t = starts[i]; t < starts[i + 1]; t++) {
          if (operands[t] >= first && operands[t] - first < next.length) {
            int at = next[operands[t] - first]++;
            others[at] = otherOperands[t];
            users[at] = firstDerivative + i;
          }
        }
      }
    }
  }

  private Circuit.Step step(int block) {
    return circuit.steps().get(block - blocks.firstStep());
  }

  private static Contraction contraction(
      int out, int left, int right, List<Axis> kept, List<Axis> summed) {
    return new Contraction(left < 0, out, left < 0 ? ~left : left, right, kept, summed);
  }
}
