package dev.sumac.format;

import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.io.IOException;

/** Writes XMLBIF 0.3. */
final class XmlBifWriter {
  private final Network network;
  private final Output out;

  XmlBifWriter(Network network, Output out) {
    this.network = network;
    this.out = out;
  }

  void write() throws IOException {
    Spelling.refuse(network, "", "XML");
    out.text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<BIF VERSION=\"0.3\">\n<NETWORK>\n");
    element("NAME", Spelling.title(network, ""));
    for (Variable variable : network.variables()) {
      out.text("<VARIABLE TYPE=\"nature\">\n");
      element("NAME", variable.name());
      for (String state : variable.states()) {
        element("OUTCOME", state);
      }
      out.text("</VARIABLE>\n");
    }
    for (Factor factor : network.factors()) {
      definition(factor);
    }
    out.text("</NETWORK>\n</BIF>\n");
  }

  private void definition(Factor factor) throws IOException {
    Variable child = Factors.child(factor);
    out.text("<DEFINITION>\n");
    element("FOR", child.name());
    for (Variable parent : Factors.parents(factor)) {
      element("GIVEN", parent.name());
    }
    out.text("  <TABLE>\n");
    double[] entries = Factors.entries(factor);
    for (int start = 0; start < entries.length; start += child.size()) {
      out.text("    ").numbers(entries, start, child.size(), " ").text(" \n");
    }
    out.text("  </TABLE>\n</DEFINITION>\n");
  }

  private void element(String tag, String text) throws IOException {
    out.text("  <" + tag + ">" + Spelling.xml(text) + "</" + tag + ">\n");
  }
}
