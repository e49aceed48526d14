package dev.sumac.codegen.internal.emit;

/**
 * The shape of a few sums that run side by side in registers, and that step through their operands
 * in the same way. Each left operand meets each right one, so that one load serves several sums; or
 * if they are {@code paired}, only the right one with its own number.
 */
public record Patch(int lefts, int rights, boolean paired) {
  // Rough prices, in instructions of the processor.
  private static final double LOAD = 5;
  private static final double ROUND = 8;
  private static final double STORE = 7;
  private static final double PATCH = 14;
  private static final double ADDING = 2;
  private static final double MAXIMIZING = 6;

  private static final int MOST_ALONG_A_SIDE = 4;

  /** The cheapest shape in which each of so many left operands meets each right one. */
  public static Patch covering(int lefts, int rights, long rounds, Fold fold, SlotType type) {
    // A maximum of sums takes two registers a cell.
    int most = type.mostTileCells / (fold == Fold.MAX_OF_SUMS ? 2 : 1);
    Patch best = new Patch(1, 1, false);
    for (int a = 1; a <= Math.min(MOST_ALONG_A_SIDE, lefts); a++) {
      for (int b = 1; b <= Math.min(MOST_ALONG_A_SIDE, rights) && a * b <= most; b++) {
        Patch patch = new Patch(a, b, false);
        if (patch.cost(lefts, rights, rounds, fold) < best.cost(lefts, rights, rounds, fold)) {
          best = patch;
        }
      }
    }
    return best;
  }

  /** The shape for sums that share no operand. */
  public static Patch ofPairs(SlotType type) {
    int cells = type.mostTileCells / 4 + (type == SlotType.SCALAR ? 0 : 1);
    return new Patch(cells, cells, true);
  }

  public int cells() {
    return paired ? lefts : lefts * rights;
  }

  /** The same shape with the two operands swapped. */
  public Patch swapped() {
    return new Patch(rights, lefts, paired);
  }

  /** The price of covering so many operands; if paired, of so many left ones. */
  public double cost(long leftCount, long rightCount, long rounds, Fold fold) {
    long patches =
        (leftCount + lefts - 1) / lefts * (paired ? 1 : (rightCount + rights - 1) / rights);
    double round =
        ROUND + LOAD * (lefts + rights) + cells() * (fold == Fold.MAX ? MAXIMIZING : ADDING);
    return (double) patches
        * (PATCH + 2 * (lefts + rights) + STORE * cells() + (double) rounds * round);
  }
}
