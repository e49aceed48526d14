package dev.sumac.testkit;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * jqwik generators. The networks have up to eight variables of one to four states, so {@link
 * Enumeration} answers them at once, and they are rich in what breaks engines: zeros, deterministic
 * and repeated rows, equal parameters, disconnected parts, and parents declared after children.
 */
public final class Generators {
  private Generators() {}

  /** Bayesian networks of tables. */
  public static Arbitrary<Network> bayesianNetworks() {
    return RandomNetworks.bayesian(false);
  }

  /** Bayesian networks in which at least one distribution is a noisy-MAX. */
  public static Arbitrary<Network> noisyMaxNetworks() {
    return RandomNetworks.bayesian(true);
  }

  /**
   * Markov networks: unnormalised, with empty and repeated scopes and variables in no factor. Now
   * and then the partition function is zero.
   */
  public static Arbitrary<Network> markovNetworks() {
    return RandomNetworks.markov();
  }

  /** Networks of all three kinds. */
  public static Arbitrary<Network> networks() {
    return Arbitraries.oneOf(List.of(bayesianNetworks(), noisyMaxNetworks(), markovNetworks()));
  }

  /**
   * Observed states and likelihoods on any network. Weights may be zero or above 1, and the
   * evidence may be impossible.
   */
  public static Arbitrary<Evidence> evidence(Network network) {
    return RandomEvidence.of(network, true);
  }

  /** Observed states alone. The evidence may be impossible. */
  public static Arbitrary<Evidence> hardEvidence(Network network) {
    return RandomEvidence.of(network, false);
  }

  /** The names of all variables, in any order. */
  public static Arbitrary<List<String>> orders(Network network) {
    return Arbitraries.shuffle(names(network));
  }

  /** The names of none, some or all of the variables, in any order. */
  public static Arbitrary<List<String>> subsets(Network network) {
    return Combinators.combine(
            orders(network), Arbitraries.integers().between(0, network.variables().size()))
        .as((order, size) -> List.copyOf(order.subList(0, size)));
  }

  /** Each of these networks with {@link #evidence} and an order. */
  public static Arbitrary<Scenario> scenarios(Arbitrary<Network> networks) {
    return networks.flatMap(
        network ->
            Combinators.combine(evidence(network), orders(network))
                .as((evidence, order) -> new Scenario(network, evidence, order)));
  }

  private static List<String> names(Network network) {
    return network.variables().stream().map(Variable::name).toList();
  }
}
