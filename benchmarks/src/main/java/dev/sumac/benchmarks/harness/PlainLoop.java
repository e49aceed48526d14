package dev.sumac.benchmarks.harness;

import java.util.SplittableRandom;

/** The limit to measure against: multiply-adds over contiguous arrays in the first-level cache. */
public final class PlainLoop {
  private static final int LENGTH = 1024;

  private PlainLoop() {}

  public static double nanosPerMultiplyAdd(double seconds) {
    SplittableRandom random = new SplittableRandom(1);
    double[] left = random.doubles(LENGTH).toArray();
    double[] right = random.doubles(LENGTH).toArray();
    double[] sums = new double[LENGTH];
    return Timing.warmMicros(() -> accumulate(sums, left, right), seconds) * 1e3 / LENGTH;
  }

  private static void accumulate(double[] sums, double[] left, double[] right) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += left[i] * right[i];
    }
  }
}
