package dev.sumac.internal.passes;

import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Declaration;
import java.util.stream.IntStream;

/**
 * Turns derivatives into the marginals of all targets. On a small network this takes as long as a
 * pass, so variables of two and of three states have loops of their own. Each variable is divided
 * by its own total, which makes a certain state exactly 1.
 */
final class Marginals {

  /**
   * The targets of two states, with three entries each. The other two lists are alike.
   *
   * <pre>
   * | first indicator | offset in the result | number of states | ...
   * </pre>
   */
  private final int[] binary;

  private final int[] ternary;
  private final int[] others;

  Marginals(Declaration declaration, Blocks blocks) {

    IntStream.Builder twos = IntStream.builder();
    IntStream.Builder threes = IntStream.builder();
    IntStream.Builder rest = IntStream.builder();
    for (int v = 0; v < blocks.firstStep(); v++) {
      int size = blocks.size(v);
      if (declaration.target()[v]) {
        IntStream.Builder kind = size == 2 ? twos : size == 3 ? threes : rest;
        kind.add(blocks.first(v)).add(declaration.network().stateOffset(v)).add(size);
      }
    }
    binary = twos.build().toArray();
    ternary = threes.build().toArray();
    others = rest.build().toArray();
  }

  /** Reads the indicators from slot 0 on, and their derivatives from another. */
  void write(double[] values, int firstDerivative, double[] out) {
    for (int i = 0; i < binary.length; i += 3) {
      double a = joint(values, firstDerivative, binary[i]);
      double b = joint(values, firstDerivative, binary[i] + 1);
      out[binary[i + 1]] = a / (a + b);
      out[binary[i + 1] + 1] = b / (a + b);
    }
    for (int i = 0; i < ternary.length; i += 3) {
      double a = joint(values, firstDerivative, ternary[i]);
      double b = joint(values, firstDerivative, ternary[i] + 1);
      double c = joint(values, firstDerivative, ternary[i] + 2);
      out[ternary[i + 1]] = a / (a + b + c);
      out[ternary[i + 1] + 1] = b / (a + b + c);
      out[ternary[i + 1] + 2] = c / (a + b + c);
    }
    for (int i = 0; i < others.length; i += 3) {
      int first = others[i];
      int at = others[i + 1];
      int size = others[i + 2];
      double total = 0;
      for (int s = 0; s < size; s++) {
        total += joint(values, firstDerivative, first + s);
      }
      for (int s = 0; s < size; s++) {
        out[at + s] = joint(values, firstDerivative, first + s) / total;
      }
    }
  }

  private static double joint(double[] values, int firstDerivative, int indicator) {
    return values[indicator] * values[firstDerivative + indicator];
  }
}
