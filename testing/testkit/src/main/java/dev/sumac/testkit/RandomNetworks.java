package dev.sumac.testkit;

import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Builds networks from lists of independent recipes. Any sublist of recipes is a valid network, so
 * jqwik can shrink a failure by dropping variables and edges.
 */
final class RandomNetworks {
  private static final int MAX_VARIABLES = 8;

  /** A factor over some picks, each taken modulo the number of variables to choose from. */
  private record Recipe(List<Integer> picks, Texture texture, long seed) {
    List<Integer> scope(int choices) {
      return choices == 0 ? List.of() : picks.stream().map(p -> p % choices).distinct().toList();
    }
  }

  /** A variable whose parents come earlier in the list; {@code place} orders the declarations. */
  private record Node(int size, Recipe recipe, int place, boolean noisy) {}

  private RandomNetworks() {}

  static Arbitrary<Network> bayesian(boolean noisyMax) {
    Arbitrary<Boolean> noisy = noisyMax ? Arbitraries.of(false, true) : Arbitraries.just(false);
    return Combinators.combine(sizes(), recipes(4), indices(), noisy)
        .as(Node::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(MAX_VARIABLES)
        .withoutEdgeCases()
        .map(nodes -> bayesian(nodes, noisyMax));
  }

  private static Network bayesian(List<Node> nodes, boolean noisyMax) {
    List<Integer> sizes = nodes.stream().map(Node::size).toList();
    NetworkBuilder builder = Network.builder("random");
    IntStream.range(0, nodes.size())
        .boxed()
        .sorted(Comparator.comparingInt(v -> nodes.get(v).place()))
        .forEachOrdered(v -> declare(builder, v, sizes.get(v)));
    for (int v = 0; v < nodes.size(); v++) {
      Node node = nodes.get(v);
      List<Integer> parents = node.recipe().scope(v);
      Texture texture = node.recipe().texture();
      SplittableRandom random = new SplittableRandom(node.recipe().seed() + v);
      if (node.noisy() || (noisyMax && v == nodes.size() - 1)) {
        List<double[]> effects = new ArrayList<>();
        parents.forEach(p -> effects.add(texture.distributions(sizes.get(p), node.size(), random)));
        builder.noisyMax(
            name(v), names(parents), effects, texture.distributions(1, node.size(), random));
      } else {
        builder.table(
            name(v),
            names(parents),
            texture.distributions(cells(parents, sizes), node.size(), random));
      }
    }
    return builder.build();
  }

  static Arbitrary<Network> markov() {
    return Combinators.combine(
            sizes().list().ofMinSize(1).ofMaxSize(MAX_VARIABLES),
            recipes(4).list().ofMinSize(1).ofMaxSize(MAX_VARIABLES))
        .as(RandomNetworks::markov)
        .withoutEdgeCases();
  }

  private static Network markov(List<Integer> sizes, List<Recipe> recipes) {
    NetworkBuilder builder = Network.builder("random");
    for (int v = 0; v < sizes.size(); v++) {
      declare(builder, v, sizes.get(v));
    }
    for (Recipe recipe : recipes) {
      List<Integer> scope = recipe.scope(sizes.size());
      int width = scope.isEmpty() ? 1 : sizes.get(scope.get(scope.size() - 1));
      SplittableRandom random = new SplittableRandom(recipe.seed());
      builder.factor(
          names(scope), recipe.texture().weights(cells(scope, sizes) / width, width, random));
    }
    return builder.build();
  }

  private static Arbitrary<Integer> sizes() {
    return Arbitraries.of(2, 2, 2, 2, 1, 3, 3, 4);
  }

  private static Arbitrary<Integer> indices() {
    return Arbitraries.of(IntStream.range(0, MAX_VARIABLES).boxed().toList());
  }

  private static Arbitrary<Recipe> recipes(int maxPicks) {
    return Combinators.combine(
            indices().list().ofMaxSize(maxPicks),
            Arbitraries.of(Texture.class),
            Arbitraries.randomValue(random -> random.nextLong()))
        .as(Recipe::new);
  }

  private static void declare(NetworkBuilder builder, int variable, int size) {
    builder.variable(name(variable), IntStream.range(0, size).mapToObj(s -> "s" + s).toList());
  }

  private static int cells(List<Integer> scope, List<Integer> sizes) {
    return scope.stream().mapToInt(sizes::get).reduce(1, (a, b) -> a * b);
  }

  private static List<String> names(List<Integer> variables) {
    return variables.stream().map(RandomNetworks::name).toList();
  }

  private static String name(int variable) {
    return "V" + variable;
  }
}
