package dev.sumac.internal.program;

/**
 * What is known beforehand about the magnitudes in a circuit, when no indicator exceeds 1.
 *
 * @param log10Scale Pr(e) is the circuit's value times 10 to this power
 * @param log2Gain no value and no derivative exceeds 2 to this power
 * @param log2Least under hard evidence, none lies between zero and 2 to this power
 */
public record Range(double log10Scale, double log2Gain, double log2Least) {
  /**
   * An underflow loses at most 2^-1074, times the gain on its way to a result. This leaves room for
   * 2^40 of them and still 130 bits, so even results far below Pr(e) keep their digits.
   */
  private static final int LOG2_FLOOR = -900;

  private static final int LOG2_SAFE = 900;

  /**
   * The least result of plain double arithmetic that can be trusted: 0 if nothing can underflow,
   * and NaN, which no result reaches, if something might overflow.
   *
   * @param moreGain log2 of the product of the likelihoods' largest weights above 1
   * @param moreLeast log2 of the product of their smallest weights between 0 and 1
   */
  public double floor(double moreGain, double moreLeast) {
    double gain = log2Gain + moreGain;
    if (gain > LOG2_SAFE) {
      return Double.NaN;
    }
    return log2Least + moreLeast > -LOG2_SAFE
        ? 0
        : Math.scalb(1.0, LOG2_FLOOR + (int) Math.ceil(gain));
  }

  /** The logarithm to base 2, the same on every JVM. */
  public static double log2(double value) {
    return StrictMath.log(value) / StrictMath.log(2);
  }
}
