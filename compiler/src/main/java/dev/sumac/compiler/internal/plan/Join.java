package dev.sumac.compiler.internal.plan;

import dev.sumac.internal.factors.Scopes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The product of two sketches: the pairs of cells that agree on the variables that both have. */
final class Join {
  private final Sketch a;
  private final Sketch b;

  /** By cell of a: which list of cells of b it meets, or -1. */
  private final int[] lists;

  /** The cells of b, list by list, and where each list begins. */
  private final int[] members;

  private final int[] starts;
  private final long pairs;

  /** What the sums of a product come to, once equal ones are shared. */
  record Count(long nodes, long terms) {}

  /** A result, and the weight of each cell's products; see {@link #COPY}. */
  record Result(Sketch sketch, int[] terms) {
    /** Of the flagged cells, or of all for null. A cell that only copies another is free. */
    Count count(boolean @Nullable [] live) {
      KeyIndex seen = new KeyIndex(terms.length);
      long nodes = 0;
      long total = 0;
      for (int i = 0; i < terms.length; i++) {
        boolean isNew =
            live == null ? sketch.firsts[i] : live[i] && seen.size() == seen.add(sketch.prints[i]);
        if (isNew && terms[i] != COPY) {
          nodes++;
          total += terms[i] / 2;
        }
      }
      return new Count(nodes, total);
    }
  }

  /** A product counts 2, and 1 more if it is the first of its sum and multiplies by 1. */
  private static final int COPY = 3;

  Join(Sketch a, Sketch b) {
    this.a = a;
    this.b = b;
    int[] shared = Scopes.without(a.scope, Scopes.without(a.scope, b.scope));
    KeyIndex index = new KeyIndex(Math.min(a.cells.length, b.cells.length));
    long[] keys = b.cellsIn(shared);
    int[] listOfB = new int[keys.length];
    Arrays.setAll(listOfB, i -> index.add(keys[i]));
    starts = new int[index.size() + 2];
    for (int list : listOfB) {
      starts[list + 2]++;
    }
    for (int list = 2; list < starts.length; list++) {
      starts[list] += starts[list - 1];
    }
    members = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      members[starts[listOfB[i] + 1]++] = i;
    }
    long[] sought = a.cellsIn(shared);
    lists = new int[sought.length];
    long count = 0;
    for (int i = 0; i < lists.length; i++) {
      lists[i] = index.find(sought[i]);
      count += starts[lists[i] + 1] - starts[Math.max(0, lists[i])];
    }
    pairs = count;
  }

  /** How many products there are, before any are shared or dropped. */
  long pairs() {
    return pairs;
  }

  /** The sums over all the variables that a scope lacks. */
  Result multiply(int[] scope) {
    long[] ofA = a.cellsIn(scope);
    long[] ofB = b.cellsIn(scope);
    KeyIndex index = new KeyIndex(Math.max(ofA.length, ofB.length));
    long[] prints = new long[16];
    int[] terms = new int[16];
    for (int i = 0; i < ofA.length; i++) {
      for (int m = starts[Math.max(0, lists[i])]; m < starts[lists[i] + 1]; m++) {
        int j = members[m];
        int cell = index.add(ofA[i] | ofB[j]);
        if (cell == prints.length) {
          prints = Arrays.copyOf(prints, 4 * cell);
          terms = Arrays.copyOf(terms, 4 * cell);
        }
        prints[cell] = Sketch.addProduct(prints[cell], a.prints[i], b.prints[j]);
        terms[cell] += weight(terms[cell], i, j);
      }
    }
    long[] cells = new long[index.size()];
    Arrays.setAll(cells, index::key);
    return new Result(
        a.other(scope, cells, Arrays.copyOf(prints, cells.length)),
        Arrays.copyOf(terms, cells.length));
  }

  /** The products that go into the cells of a known result. Flags the operands that they use. */
  Count into(Sketch result, boolean[] usedOfA, boolean[] usedOfB) {
    long[] ofA = a.cellsIn(result.scope);
    long[] ofB = b.cellsIn(result.scope);
    KeyIndex index = new KeyIndex(result.cells.length);
    for (long cell : result.cells) {
      index.add(cell);
    }
    int[] terms = new int[result.cells.length];
    for (int i = 0; i < ofA.length; i++) {
      for (int m = starts[Math.max(0, lists[i])]; m < starts[lists[i] + 1]; m++) {
        int j = members[m];
        int cell = index.find(ofA[i] | ofB[j]);
        if (cell >= 0) {
          terms[cell] += weight(terms[cell], i, j);
          usedOfA[i] = true;
          usedOfB[j] = true;
        }
      }
    }
    return new Result(result, terms).count(null);
  }

  private int weight(int before, int i, int j) {
    return before == 0 && (a.prints[i] == Sketch.ONE || b.prints[j] == Sketch.ONE) ? COPY : 2;
  }
}
