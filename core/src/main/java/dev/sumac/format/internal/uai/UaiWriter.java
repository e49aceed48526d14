package dev.sumac.format.internal.uai;

import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.format.internal.write.FactorRows;
import dev.sumac.format.internal.write.TextOutput;
import java.io.IOException;

/** Writes a UAI model in standard order. The format has indices in place of names. */
public final class UaiWriter {
  private final Network network;
  private final TextOutput out;

  public UaiWriter(Network network, TextOutput out) {
    this.network = network;
    this.out = out;
  }

  public void write() throws IOException {
    out.text(network.isBayesian() ? "BAYES\n" : "MARKOV\n").count(network.variables().size());
    for (Variable variable : network.variables()) {
      out.text(variable.index() == 0 ? "\n" : " ").count(variable.size());
    }
    out.text("\n").count(network.factors().size()).text("\n");
    for (Factor factor : network.factors()) {
      out.count(factor.scope().size());
      for (Variable variable : factor.scope()) {
        out.text(" ").count(variable.index());
      }
      out.text("\n");
    }
    for (Factor factor : network.factors()) {
      double[] entries = FactorRows.entries(factor);
      int width = factor.scope().isEmpty() ? 1 : FactorRows.child(factor).size();
      out.text("\n").count(entries.length).text("\n");
      for (int start = 0; start < entries.length; start += width) {
        out.numbers(entries, start, width, " ").text("\n");
      }
    }
  }
}
