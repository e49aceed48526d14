package dev.sumac.internal.schedule;

import dev.sumac.internal.kernels.Fold;
import dev.sumac.internal.kernels.Tile;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction.Contraction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One way to run a product of two tables as matrix products, and its price. The kept axes that only
 * the left operand has number a matrix's <em>rows</em>, and those of the right one its
 * <em>columns</em>. Each joint state of the others, the <em>batch</em>, has a matrix of its own.
 *
 * <p>The innermost axes of each kind make a <em>panel</em>, which one call of the kernel covers in
 * {@link Tile tiles}. The <em>outer</em> axes count the panels. Vectors lie along the <em>run</em>,
 * some axes of the columns or of the batch. A table that does not have the run innermost is packed:
 * each of its panels is copied to or from scratch space. See Van Zee and van de Geijn, "BLIS",
 * 2015, and Matthews, "High-performance tensor contraction without transposition", 2018.
 */
final class ProductPlan {
  // Prices, in about a tenth of a nanosecond. A term is one product for each result of a tile.
  private static final double TERM = 3;
  private static final double LOAD = 2;
  private static final double MULTIPLY_ADD = 1.2;
  private static final double TILE = 8;
  private static final double STORE = 3.5;
  private static final double COPY = 4.5;
  private static final double PANEL = 50;

  /** The least time of a term, since each addition waits for the one before. */
  private static final double LATENCY = 10;

  /** What a vector of eight costs, in vectors of four. */
  private static final double WIDE = 1.4;

  /** With so many rows or columns, little is lost on tiles that are not full. */
  private static final int ENOUGH = 12;

  /** A panel grows until it has so many vectors of results, or so many vectors of products. */
  private static final int PANEL_RESULTS = 256;

  private static final int PANEL_PRODUCTS = 2048;

  /** Rows and columns; a diagonal has no columns of its own. Each costs the JIT a compilation. */
  private static final int[][] SCALAR_SHAPES = {{3, 3}, {4, 2}, {4, 1}, {3, 0}};

  private static final int[][] VECTOR_SHAPES = {{3, 3}, {4, 2}, {2, 3}, {1, 3}, {4, 1}, {3, 0}};

  /** The product, with its operands swapped if {@link #swapped}. Its constants are then right. */
  final Contraction table;

  final boolean swapped;
  final int width;

  // Each list has its innermost axis last.
  final List<Axis> run;
  final List<Axis> rows = new ArrayList<>();
  final List<Axis> columns = new ArrayList<>();
  final List<Axis> batch = new ArrayList<>();
  final List<Axis> outer;

  final Tile tile;
  private final long terms;

  /**
   * Chooses the panel and the tile.
   *
   * @param table with its kept axes in the order of their loops
   */
  ProductPlan(Contraction table, boolean swapped, List<Axis> run, int width) {
    this.table = table;
    this.swapped = swapped;
    this.run = run;
    this.width = width;
    terms = Axis.count(table.summed());
    outer = new ArrayList<>(table.kept());
    for (Axis axis : run) {
      outer.remove(indexOf(outer, axis));
    }
    fillPanel();
    tile = cheapestTile();
  }

  private void fillPanel() {
    for (int a = outer.size() - 1; a >= 0; a--) {
      List<Axis> kind = kindOf(outer.get(a));
      if (kind != batch && count(kind) < ENOUGH) {
        kind.add(0, outer.remove(a));
      }
    }
    while (!outer.isEmpty() && results() < PANEL_RESULTS && results() * terms < PANEL_PRODUCTS) {
      Axis axis = outer.remove(outer.size() - 1);
      kindOf(axis).add(0, axis);
    }
    // A packed panel then meets all the rows before the next is packed.
    for (int a = 0, end = outer.size(); isPacked(Side.RIGHT) && a < end; ) {
      if (outer.get(a).right() == 0) {
        outer.add(outer.remove(a));
        end--;
      } else {
        a++;
      }
    }
  }

  private Tile cheapestTile() {
    boolean broadcast = width == 1 || !isRunOfBatch();
    Tile best = null;
    for (int[] shape : width == 1 ? SCALAR_SHAPES : VECTOR_SHAPES) {
      boolean diagonal = shape[1] == 0;
      Tile other =
          new Tile(width, shape[0], shape[diagonal ? 0 : 1], diagonal, broadcast, Fold.of(table));
      best = best == null || priceOfTiles(other) < priceOfTiles(best) ? other : best;
    }
    return Objects.requireNonNull(best);
  }

  private List<Axis> kindOf(Axis axis) {
    return (axis.left() == 0) == (axis.right() == 0) ? batch : axis.left() == 0 ? columns : rows;
  }

  /** The list whose every entry stands for all the vectors of the run. */
  List<Axis> kindOfRun() {
    return run.isEmpty() ? columns : kindOf(run.get(0));
  }

  boolean isRunOfBatch() {
    return kindOfRun() == batch;
  }

  /** The vectors that cover the run. The last is moved back to fit. */
  int vectors() {
    return (int) ceilDiv(Axis.count(run), width);
  }

  /** The rows, the columns or the matrices of a panel. */
  long count(List<Axis> kind) {
    return Axis.count(kind) * (kind == kindOfRun() ? vectors() : 1);
  }

  private long results() {
    return count(rows) * count(columns) * count(batch);
  }

  /** Whether a table has the run, but not as its innermost axes. */
  boolean isPacked(Side side) {
    int stride = 1;
    for (int a = run.size() - 1; a >= 0; stride *= run.get(a--).size()) {
      if (run.get(a).stride(side) != stride) {
        return run.get(a).stride(side) != 0;
      }
    }
    return false;
  }

  /** The axes of one table's panel, in the order of its packed copy; none if it is not packed. */
  List<Axis> packed(Side side) {
    List<Axis> axes = new ArrayList<>();
    if (isPacked(side)) {
      for (List<Axis> kind : List.of(batch, table.summed(), rows, columns, run)) {
        for (Axis axis : kind) {
          if (axis.stride(side) != 0) {
            axes.add(axis);
          }
        }
      }
    }
    return axes;
  }

  /** The doubles of a table's packed panel. */
  long scratch(Side side) {
    return isPacked(side) ? Axis.count(packed(side)) : 0;
  }

  /** The time of the whole product. */
  double price() {
    double panels = (double) Axis.count(outer);
    double price = panels * (PANEL + priceOfTiles(tile));
    for (Side side : Side.values()) {
      if (isPacked(side)) {
        int changing = outer.size();
        while (changing > 0 && outer.get(changing - 1).stride(side) == 0) {
          changing--;
        }
        price += Axis.count(outer.subList(0, changing)) * (PANEL + COPY * scratch(side));
      }
    }
    return price;
  }

  /** The tiles of a panel. */
  long tiles(Tile shape) {
    return shape.diagonal()
        ? ceilDiv(results(), shape.rows())
        : count(batch)
            * ceilDiv(count(rows), shape.rows())
            * ceilDiv(count(columns), shape.columns());
  }

  private double priceOfTiles(Tile shape) {
    int operands = shape.rows() + shape.columns();
    double term = Math.max(LATENCY, TERM + LOAD * operands + MULTIPLY_ADD * shape.results());
    double each = TILE + LOAD * operands + STORE * shape.results() + (double) terms * term;
    return (double) tiles(shape) * each * (width > 4 ? WIDE : 1);
  }

  /** The position of this very axis; comparing records would be slow to start. */
  @SuppressWarnings("ReferenceEquality")
  static int indexOf(List<Axis> axes, Axis axis) {
    int at = axes.size() - 1;
    while (at >= 0 && axes.get(at) != axis) {
      at--;
    }
    return at;
  }

  private static long ceilDiv(long count, int step) {
    return (count + step - 1) / step;
  }
}
