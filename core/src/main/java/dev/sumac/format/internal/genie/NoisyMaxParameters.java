package dev.sumac.format.internal.genie;

import dev.sumac.core.NetworkBuilder;
import dev.sumac.format.internal.table.DeclaredFamily;
import dev.sumac.format.internal.table.DeclaredVariable;
import dev.sumac.format.internal.table.ListedDistribution;
import dev.sumac.format.internal.table.RowRepair;
import dev.sumac.format.internal.text.NumberList;
import dev.sumac.format.internal.text.SourceFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A noisy-MAX node as GeNIe stores it: a row for each state of each parent, then the leak. Row j of
 * a parent belongs to its state {@code strengths[j]}.
 */
record NoisyMaxParameters(NumberList parameters, @Nullable NumberList strengths)
    implements ListedDistribution {
  @Override
  public void addTo(NetworkBuilder builder, DeclaredFamily family) {
    int width = family.width();
    long rows = 0;
    for (DeclaredVariable parent : family.parents()) {
      rows += parent.size();
    }
    if (parameters.size() != (rows + 1) * width) {
      throw family.error(
          "has " + parameters.size() + " parameters but needs " + (rows + 1) * width);
    }
    if (strengths != null && strengths.size() != rows) {
      throw family.error("has " + strengths.size() + " strengths but needs " + rows);
    }
    List<double[]> effects = new ArrayList<>();
    int first = 0;
    for (DeclaredVariable parent : family.parents()) {
      int[] states = order(first, parent, family);
      double[] effect = new double[states.length * width];
      for (int j = 0; j < states.length; j++) {
        parameters.copy((first + j) * width, effect, states[j] * width, width);
      }
      RowRepair.mendNumbers(effect, family);
      effects.add(effect);
      first += states.length;
    }
    double[] leak = new double[width];
    parameters.copy(first * width, leak, 0, width);
    RowRepair.mendNumbers(leak, family);
    builder.noisyMax(family.child().name(), family.parentNames(), effects, leak);
  }

  private int[] order(int first, DeclaredVariable parent, DeclaredFamily family) {
    int[] states = new int[parent.size()];
    boolean[] seen = new boolean[states.length];
    for (int j = 0; j < states.length; j++) {
      double state = strengths == null ? j : strengths.get(first + j);
      states[j] = (int) state;
      if (state != states[j] || state < 0 || state >= states.length || seen[states[j]]) {
        throw family.error(
            "has strengths that do not list each state of "
                + SourceFile.quote(parent.name())
                + " once");
      }
      seen[states[j]] = true;
    }
    if (!isOwnInverse(states)) {
      family
          .source()
          .warn(
              family.line(),
              "the strengths of "
                  + SourceFile.quote(parent.name())
                  + " in "
                  + SourceFile.quote(family.child().name())
                  + " can be read in two directions; row j was given to state strengths[j], as"
                  + " SMILE documents it, so compare one result with GeNIe's");
    }
    return states;
  }

  private static boolean isOwnInverse(int[] permutation) {
    for (int j = 0; j < permutation.length; j++) {
      if (permutation[permutation[j]] != j) {
        return false;
      }
    }
    return true;
  }
}
