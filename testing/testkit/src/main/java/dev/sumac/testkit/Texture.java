package dev.sumac.testkit;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The kind of local structure in a generated table. */
enum Texture {
  /** Every entry differs and is above zero. */
  DENSE,
  /** About a third of the entries are zero. */
  SPARSE,
  /** One entry in each row is 1 and the others are 0. */
  DETERMINISTIC,
  /** Entries come from a few values, so many are equal, within a table and between tables. */
  COARSE,
  /** Most rows repeat an earlier one. */
  REPEATED,
  /** Each row has a texture of its own. */
  MIXED;

  /** Rows that each sum to 1. */
  double[] distributions(int rows, int width, SplittableRandom random) {
    double[] values = weights(rows, width, random);
    for (int start = 0; start < values.length; start += width) {
      double sum = Arrays.stream(values, start, start + width).sum();
      if (sum == 0) {
        values[start + random.nextInt(width)] = 1;
        continue;
      }
      for (int i = start; i < start + width; i++) {
        values[i] /= sum;
      }
    }
    return values;
  }

  /** Rows of weights below 4. A row may be all zeros. */
  double[] weights(int rows, int width, SplittableRandom random) {
    double[] values = new double[rows * width];
    for (int row = 0; row < rows; row++) {
      fill(values, row, width, random);
    }
    return values;
  }

  private void fill(double[] values, int row, int width, SplittableRandom random) {
    int start = row * width;
    switch (this) {
      case DETERMINISTIC -> values[start + random.nextInt(width)] = 1;
      case MIXED -> values()[random.nextInt(values().length - 1)].fill(values, row, width, random);
      case REPEATED -> {
        if (row > 0 && random.nextInt(3) > 0) {
          System.arraycopy(values, random.nextInt(row) * width, values, start, width);
        } else {
          DENSE.fill(values, row, width, random);
        }
      }
      case DENSE, SPARSE, COARSE -> {
        for (int i = start; i < start + width; i++) {
          values[i] = entry(random);
        }
      }
    }
  }

  private double entry(SplittableRandom random) {
    if (this == COARSE) {
      return 1 + random.nextInt(2);
    }
    return this == SPARSE && random.nextInt(3) == 0 ? 0 : random.nextDouble(0.05, 4);
  }
}
