package dev.sumac.cases;

import dev.sumac.codegen.Sumac;
import dev.sumac.core.Network;
import java.util.List;

/** Independent variables, so that Pr(e) shows which evidence was read. */
final class Garden {
  static final Network NETWORK =
      Network.builder("garden")
          .variable("Soil", "clay", "sand", "rich loam")
          .variable("Shade", "0", "1")
          .variable("pH", "(4,6]", "(6,9]")
          .table("Soil", List.of(), 0.5, 0.3, 0.2)
          .table("Shade", List.of(), 0.9, 0.1)
          .table("pH", List.of(), 0.6, 0.4)
          .title("pH", "Acidity")
          .build();

  static final CaseScorer SCORER = CaseScorer.of(Sumac.compile(NETWORK)).targets().threads(1);

  private Garden() {}

  static Outcome score(String text) {
    return Outcome.of(SCORER, text);
  }
}
