package dev.sumac.format.internal.netica;

import dev.sumac.format.internal.table.DeclaredFamily;
import dev.sumac.format.internal.table.ListedTable;
import dev.sumac.format.internal.table.NestedNumbers;
import dev.sumac.format.internal.text.SourceFile;
import dev.sumac.format.internal.text.Tokenizer;
import java.util.Arrays;
import java.util.BitSet;

/** The {@code probs} of a Netica node. */
final class NeticaTable implements ListedTable {
  private final NestedNumbers probs = new NestedNumbers();
  private final BitSet impossible = new BitSet();

  /** Takes the value of the field and its semicolon. */
  NeticaTable(Tokenizer in) {
    while (probs.readUpToWord(in)) {
      if (in.accept("@imposs")) {
        impossible.set(probs.entries().size());
        probs.entries().add(0, in);
      } else if (in.accept("*") || in.accept("@undef")) {
        probs.entries().add(Double.NaN, in);
      } else {
        throw in.expected("a number");
      }
    }
  }

  @Override
  public boolean isEmpty() {
    return probs.entries().size() == 0;
  }

  @Override
  public double[] values(DeclaredFamily family) {
    double[] table = hasShortRows(family) ? completeRows(family) : probs.values(family);
    if (!impossible.isEmpty()) {
      fillImpossibleRows(table, family);
    }
    return table;
  }

  /** Netica once left out each row's last probability. Only the parentheses can prove it. */
  private boolean hasShortRows(DeclaredFamily family) {
    return impossible.isEmpty() && probs.hasRows(family.rows(), family.width() - 1);
  }

  private double[] completeRows(DeclaredFamily family) {
    int listed = family.width() - 1;
    double[] table = family.newTable();
    for (int row = 0; row < family.rows(); row++) {
      int start = row * family.width();
      probs.entries().copy(row * listed, table, start, listed);
      double sum = 0;
      for (int i = start; i < start + listed; i++) {
        sum += table[i];
      }
      // What the additions' own rounding leaves over is not a probability.
      table[start + listed] = 1 - sum <= listed * Math.ulp(1.0) ? 0 : 1 - sum;
    }
    return table;
  }

  private void fillImpossibleRows(double[] table, DeclaredFamily family) {
    int width = family.width();
    for (int start = 0; start < table.length; start += width) {
      if (impossible.get(start) && impossible.nextClearBit(start) >= start + width) {
        Arrays.fill(table, start, start + width, 1.0 / width);
      }
    }
    family
        .source()
        .warn(
            probs.entries().line(impossible.nextSetBit(0)),
            "the table of "
                + SourceFile.quote(family.child().name())
                + " marks rows as impossible; they were made uniform, which changes no answer"
                + " only if those states of the parents never occur");
  }

  @Override
  public int lineOfRow(int row, DeclaredFamily family) {
    return probs.entries().line(row * (probs.entries().size() / family.rows()));
  }
}
