package dev.sumac.codegen.internal.emit;

import dev.sumac.codegen.internal.emit.Emitter.Entry;
import dev.sumac.codegen.internal.emit.Emitter.Index;
import dev.sumac.codegen.internal.emit.Emitter.Literal;
import dev.sumac.codegen.internal.emit.Emitter.Local;
import dev.sumac.codegen.internal.emit.Emitter.Loop;
import dev.sumac.codegen.internal.emit.Emitter.Sum;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;

/**
 * A loop nest over the tiles of a table product. A round adds some products to every cell of a
 * {@link Tile}, and a corner is where a tile begins in one of the three tables.
 *
 * <pre>
 * 0                       h     h + 1                end
 * | tile.offsets()        | end | left | right | ... | out | left | right | ...
 * | lefts, rights, cells  |     | a pair per round   | three corners per tile
 * </pre>
 *
 * <p>A call's {@code from} and {@code to} select some of the corners, and its {@code out}, {@code
 * left} and {@code right} are added to them.
 *
 * @param isShared whether the tile's offsets are read from the table, rather than built in
 */
public record TileKernel(SlotType slotType, boolean constantLeft, Tile tile, boolean isShared)
    implements KernelSource.Looping {
  @Override
  public String name() {
    String kind = constantLeft ? "WeightedTiles" : "Tiles";
    String rounds = tile.looped() ? "" : "Once";
    return slotType.prefix + kind + tile.lefts() + "x" + tile.rights() + rounds;
  }

  @Override
  public Call warmUp(int kernel) {
    int rounds = tile.looped() ? 2 : 1;
    int header = tile.offsets().length + 1 + 2 * rounds;
    int corners = Math.max(2, Schedule.WARM_UP_OPERATIONS / tile.cells() / rounds);
    int[] table = new int[header + 3 * corners];
    table[tile.offsets().length] = header;
    return new Call(kernel, table, header, table.length, 1, 0, 0);
  }

  @Override
  public void emit(Emitter code) {
    Loop corner = code.beginLoop(new Local(Emitter.FROM), new Local(Emitter.TO), new Literal(3));
    Local left = code.define(new Sum(new Local(Emitter.LEFT), corner.entry(1)));
    Local right = code.define(new Sum(new Local(Emitter.RIGHT), corner.entry(2)));
    int[] sums = newValues(code, tile.cells());
    if (tile.looped()) {
      for (int sum : sums) {
        code.zero();
        code.set(sum);
      }
      int header = tile.offsets().length;
      Loop round =
          code.beginLoop(new Literal(header + 1), new Entry(new Literal(header)), new Literal(2));
      Local roundLeft = code.define(new Sum(left, round.entry(0)));
      Local roundRight = code.define(new Sum(right, round.entry(1)));
      round(code, roundLeft, roundRight, sums);
      code.endLoop(round);
    } else {
      round(code, left, right, sums);
    }
    Local out = code.define(new Sum(new Local(Emitter.OUT), corner.entry(0)));
    for (int c = 0; c < sums.length; c++) {
      code.store(at(out, tile.lefts() + tile.rights() + c, 0), sums[c]);
    }
    code.endLoop(corner);
  }

  private void round(Emitter code, Local left, Local right, int[] sums) {
    int[] lefts = newValues(code, tile.lefts());
    int[] rights = newValues(code, tile.rights());
    for (int t = 0; t < tile.terms().length; t += 2) {
      for (int i = 0; i < lefts.length; i++) {
        code.load(constantLeft, at(left, i, tile.terms()[t]));
        code.set(lefts[i]);
      }
      for (int i = 0; i < rights.length; i++) {
        code.load(at(right, lefts.length + i, tile.terms()[t + 1]));
        code.set(rights[i]);
      }
      for (int c = 0; c < sums.length; c++) {
        code.get(lefts[tile.leftOf()[c]]);
        code.get(rights[tile.rightOf()[c]]);
        code.multiply();
        if (t == 0 && !tile.looped()) {
          code.set(sums[c]);
        } else {
          code.accumulate(sums[c]);
        }
      }
    }
  }

  /** The position of the tile's offset number {@code which}, moved on by a term's offset. */
  private Index at(Local corner, int which, int term) {
    boolean isCorner = which == 0 || which == tile.lefts() || which == tile.lefts() + tile.rights();
    return isShared && !isCorner
        ? new Sum(corner, new Entry(new Literal(which)))
        : new Sum(corner, new Literal(tile.offsets()[which] + term));
  }

  private static int[] newValues(Emitter code, int count) {
    int[] locals = new int[count];
    for (int i = 0; i < count; i++) {
      locals[i] = code.newValue();
    }
    return locals;
  }
}
