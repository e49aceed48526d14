package dev.sumac.testkit;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Builds evidence from a list of findings, which jqwik shrinks by dropping some. */
final class RandomEvidence {
  private record Finding(Variable variable, boolean soft, Texture texture, long seed) {
    Evidence addTo(Evidence evidence) {
      SplittableRandom random = new SplittableRandom(seed);
      return soft
          ? evidence.andLikelihood(variable.name(), texture.weights(1, variable.size(), random))
          : evidence.and(variable.name(), variable.states().get(random.nextInt(variable.size())));
    }
  }

  private RandomEvidence() {}

  static Arbitrary<Evidence> of(Network network, boolean likelihoods) {
    return Combinators.combine(
            Arbitraries.of(network.variables()),
            likelihoods ? Arbitraries.of(false, true) : Arbitraries.just(false),
            Arbitraries.of(Texture.DENSE, Texture.SPARSE, Texture.COARSE),
            Arbitraries.randomValue(random -> random.nextLong()))
        .as(Finding::new)
        .list()
        .ofMaxSize(network.variables().size())
        .withoutEdgeCases()
        .map(RandomEvidence::firstForEachVariable);
  }

  private static Evidence firstForEachVariable(List<Finding> findings) {
    Set<Variable> seen = new HashSet<>();
    Evidence evidence = Evidence.none();
    for (Finding finding : findings) {
      if (seen.add(finding.variable())) {
        evidence = finding.addTo(evidence);
      }
    }
    return evidence;
  }
}
