package dev.sumac.format.internal.hugin;

import dev.sumac.core.NetworkBuilder;
import dev.sumac.format.internal.table.DeclaredFamily;
import dev.sumac.format.internal.table.ListedDistribution;
import dev.sumac.format.internal.table.NestedNumbers;
import dev.sumac.format.internal.text.SourceFile;

/** The {@code data} of a Hugin potential, whose rows may be weights and not probabilities. */
record HuginTable(NestedNumbers data) implements ListedDistribution {
  /** Rows closer to 1 than this are rounded probabilities, and the builder's to judge. */
  private static final double ROUNDED = 0.01;

  @Override
  public void addTo(NetworkBuilder builder, DeclaredFamily family) {
    double[] table = data.values(family);
    int width = family.width();
    boolean noticed = false;
    for (int row = 0; row < table.length / width; row++) {
      if (normalize(table, row * width, width) && !noticed) {
        String what = "the table of " + SourceFile.quote(family.child().name());
        family
            .source()
            .notice(lineOfRow(row, family), what + " holds weights, which were normalised");
        noticed = true;
      }
    }
    builder.table(family.child().name(), family.parentNames(), table);
  }

  private static boolean normalize(double[] table, int start, int width) {
    double sum = 0;
    for (int i = start; i < start + width; i++) {
      sum += table[i] < 0 ? Double.NaN : table[i];
    }
    boolean weights = sum > 0 && Double.isFinite(sum) && Math.abs(sum - 1) > ROUNDED;
    for (int i = start; weights && i < start + width; i++) {
      table[i] /= sum;
    }
    return weights;
  }

  @Override
  public int lineOfRow(int row, DeclaredFamily family) {
    return data.entries().line(row * family.width());
  }
}
