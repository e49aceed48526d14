package dev.sumac.codegen.internal.emit;

import java.util.Arrays;

/**
 * A few cells of a table product that are summed side by side in registers, so that each operand
 * that is loaded serves several of them.
 *
 * @param offsets from the tile's corner: of its left operands, its right operands, then its cells
 * @param leftOf which of the left operands each cell multiplies
 * @param rightOf which of the right operands
 * @param terms the left and right offsets of the products that one round adds to each cell
 * @param looped whether a sum takes several rounds
 */
public record Tile(
    int lefts,
    int rights,
    int[] offsets,
    int[] leftOf,
    int[] rightOf,
    int[] terms,
    boolean looped) {
  public int cells() {
    return leftOf.length;
  }

  /** Equal for tiles that generate the same code. */
  public String signature() {
    int[][] parts = {{lefts, looped ? 1 : 0}, offsets, leftOf, rightOf, terms};
    return Arrays.deepToString(parts);
  }
}
