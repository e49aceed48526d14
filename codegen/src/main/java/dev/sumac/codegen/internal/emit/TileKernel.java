package dev.sumac.codegen.internal.emit;

import dev.sumac.codegen.internal.emit.Emitter.Entry;
import dev.sumac.codegen.internal.emit.Emitter.Index;
import dev.sumac.codegen.internal.emit.Emitter.Literal;
import dev.sumac.codegen.internal.emit.Emitter.Local;
import dev.sumac.codegen.internal.emit.Emitter.Loop;
import dev.sumac.codegen.internal.emit.Emitter.Sum;
import dev.sumac.internal.program.Schedule.Call;

/**
 * A loop nest over the tiles of a table product, with its strides built in. That spares the JIT
 * most checks of an index, and so doubles the speed of a {@link PatchKernel}. A round adds some
 * products to every cell of a {@link Tile}, and a corner is where a tile begins in one of the three
 * tables.
 *
 * <pre>
 * 0     1                    end
 * | end | left | right | ... | out | left | right | ...
 * |     | a pair per round   | three corners per tile
 * </pre>
 *
 * <p>A call's {@code from} and {@code to} select some of the corners, and its {@code out}, {@code
 * left} and {@code right} are added to them.
 */
public record TileKernel(SlotType slotType, boolean constantLeft, Tile tile)
    implements KernelSource.Looping {
  @Override
  public String name() {
    String kind = constantLeft ? "WeightedTiles" : "Tiles";
    String rounds = tile.looped() ? "" : "Once";
    return slotType.prefix + kind + tile.lefts() + "x" + tile.rights() + rounds;
  }

  @Override
  public String key() {
    return name() + tile.signature();
  }

  @Override
  public boolean isShared() {
    return false;
  }

  @Override
  public Call warmUp(int kernel) {
    int header = 1 + 2 * 2;
    int[] table = new int[header + 3 * 2];
    table[0] = header;
    return new Call(kernel, table, header, table.length, 0, 0, 0);
  }

  @Override
  public void emit(Emitter code) {
    Loop corner = code.beginLoop(new Local(Emitter.FROM), new Local(Emitter.TO), new Literal(3));
    Local left = code.define(new Sum(new Local(Emitter.LEFT), corner.entry(1)));
    Local right = code.define(new Sum(new Local(Emitter.RIGHT), corner.entry(2)));
    int[] sums = code.newValues(tile.cells());
    if (tile.looped()) {
      code.clear(sums);
      Loop round = code.beginLoop(new Literal(1), new Entry(new Literal(0)), new Literal(2));
      Local roundLeft = code.define(new Sum(left, round.entry(0)));
      Local roundRight = code.define(new Sum(right, round.entry(1)));
      round(code, roundLeft, roundRight, sums);
      code.endLoop(round);
    } else {
      round(code, left, right, sums);
    }
    Local out = code.define(new Sum(new Local(Emitter.OUT), corner.entry(0)));
    for (int c = 0; c < sums.length; c++) {
      Index cell = at(out, tile.lefts() + tile.rights() + c, 0);
      int sum = sums[c];
      code.each(() -> code.store(cell, sum));
    }
    code.endLoop(corner);
  }

  private void round(Emitter code, Local left, Local right, int[] sums) {
    int[] lefts = code.newValues(tile.lefts());
    int[] rights = code.newValues(tile.rights());
    code.each(
        () -> {
          for (int t = 0; t < tile.terms().length; t += 2) {
            for (int i = 0; i < lefts.length; i++) {
              code.load(constantLeft, at(left, i, tile.terms()[t]));
              code.set(lefts[i]);
            }
            for (int i = 0; i < rights.length; i++) {
              code.load(false, at(right, lefts.length + i, tile.terms()[t + 1]));
              code.set(rights[i]);
            }
            multiply(code, lefts, rights, sums, t == 0 && !tile.looped());
          }
        });
  }

  private void multiply(Emitter code, int[] lefts, int[] rights, int[] sums, boolean first) {
    for (int c = 0; c < sums.length; c++) {
      code.get(lefts[tile.leftOf()[c]]);
      code.get(rights[tile.rightOf()[c]]);
      code.multiply();
      if (first) {
        code.set(sums[c]);
      } else {
        code.accumulate(Fold.SUM, sums[c]);
      }
    }
  }

  /** The position of the tile's offset number {@code which}, moved on by a term's offset. */
  private Index at(Local corner, int which, int term) {
    return new Sum(corner, new Literal(tile.offsets()[which] + term));
  }
}
