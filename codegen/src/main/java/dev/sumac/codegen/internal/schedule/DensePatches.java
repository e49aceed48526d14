package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.Fold;
import dev.sumac.codegen.internal.emit.Patch;
import dev.sumac.codegen.internal.emit.PatchKernel;
import dev.sumac.codegen.internal.emit.SlotType;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Schedule.Call;
import java.util.List;

/** A table product as calls of a shared kernel. */
final class DensePatches {
  private DensePatches() {}

  static void addCalls(
      Contraction table, SlotType type, int callOperations, KernelList kernels, List<Call> calls) {
    Fold fold = Fold.of(table);
    long rounds = Axis.count(table.summed());
    Panel panel = Panel.of(Tiling.inOrderOfLargestTable(table), 1, rounds, callOperations);
    int lefts = (int) Axis.count(panel.lefts());
    int rights = (int) Axis.count(panel.rights());
    if (lefts < rights && !table.constantLeft()) {
      // Half as many shapes then do.
      addCalls(Panel.swapped(table), type, callOperations, kernels, calls);
      return;
    }
    Patch patch =
        lefts * rights == 1
            ? Patch.ofPairs(type)
            : Patch.covering(lefts, rights, rounds, fold, type);
    PatchKernel kernel = new PatchKernel(type, fold, table.constantLeft(), false, patch);
    PatchTable patches = new PatchTable(kernel, table.span(), callOperations);
    patches.useRounds(Axis.offsets(table.summed(), Side.LEFT, Side.RIGHT));
    if (patch.paired()) {
      List<Axis> axes = panel.axes();
      patches.addPairs(
          Axis.offsets(axes, Side.LEFT),
          Axis.offsets(axes, Side.RIGHT),
          Axis.offsets(axes, Side.OUT));
    } else {
      panel.addTo(patches, new int[1]);
    }
    List<Call> ofPanel = patches.calls(kernels);
    int[] corners = Axis.offsets(panel.outer(), Side.values());
    for (int c = 0; c < corners.length; c += 3) {
      int left = table.left() + corners[c + 1];
      Panel.addCalls(
          ofPanel, table.out() + corners[c], left, table.right() + corners[c + 2], calls);
    }
  }
}
