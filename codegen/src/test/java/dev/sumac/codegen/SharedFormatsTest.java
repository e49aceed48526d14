package dev.sumac.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Interpreter;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import dev.sumac.format.ReadOptions;
import dev.sumac.format.Uai;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that other tools wrote, against the priors that another reader found in them. */
class SharedFormatsTest {
  private static final Path FOLDER = Path.of(System.getProperty("sumac.shared", ""), "formats");
  private static final ReadOptions QUIET =
      ReadOptions.defaults().onWarning(warning -> {}).onNotice(notice -> {});

  /** priors.json maps each file to an object, and each variable in that to a list of numbers. */
  private static final Pattern FILE = Pattern.compile("\"([^\"]+)\":\\s*\\{([^}]*)}");

  private static final Pattern PRIOR = Pattern.compile("\"([^\"]+)\":\\s*\\[([^]]*)]");

  @BeforeAll
  static void needsTheSharedFolder() {
    assumeTrue(Files.isDirectory(FOLDER), "the sample files are not in ../shared/formats");
  }

  @TestFactory
  Stream<DynamicTest> everyFileGivesItsPriors() throws IOException {
    List<MatchResult> files =
        FILE.matcher(Files.readString(FOLDER.resolve("priors.json"))).results().toList();
    assertThat(files).hasSizeGreaterThanOrEqualTo(46);
    return files.stream()
        .map(f -> DynamicTest.dynamicTest(f.group(1), () -> assertPriors(f.group(1), f.group(2))));
  }

  private static void assertPriors(String file, String priors) {
    Network network = Networks.read(FOLDER.resolve(file), QUIET);
    int[] unobserved = new int[network.variables().size()];
    Arrays.fill(unobserved, -1);
    double[] marginals = new double[network.stateCount()];
    Interpreter.of(network, CompileOptions.defaults()).evaluate(unobserved, marginals);

    List<MatchResult> expected = PRIOR.matcher(priors).results().toList();
    assertThat(expected).hasSameSizeAs(network.variables());
    for (int i = 0; i < expected.size(); i++) {
      String name = unescape(expected.get(i).group(1));
      // A UAI model has indices where priors.json may have the names from its comments.
      int v = file.endsWith(".uai") ? i : network.variable(name).index();
      double[] prior =
          Stream.of(expected.get(i).group(2).split(",")).mapToDouble(Double::parseDouble).toArray();
      assertThat(Arrays.copyOfRange(marginals, network.stateOffset(v), network.stateOffset(v + 1)))
          .as(name)
          .containsExactly(prior, within(1e-7));
    }
  }

  private static String unescape(String json) {
    return Pattern.compile("\\\\u(\\p{XDigit}{4})")
        .matcher(json)
        .replaceAll(escape -> Character.toString(Integer.parseInt(escape.group(1), 16)));
  }

  @ParameterizedTest
  @CsvSource({
    "continuous_hugin.net, 12, node 'GaussianVar0' is continuous",
    "equation.xdsl, 4, node 'PropLongLived' is an equation node",
    "rs_latch_dynamic.xdsl, 4, node 'R' is temporal",
    "umbrella_influence.xdsl, 16, node 'Umbrella' is a decision node"
  })
  void unsupportedFilesAreRefusedByNodeAndReason(String name, int line, String cause) {
    Path file = FOLDER.resolve("unsupported").resolve(name);
    assertThatThrownBy(() -> Networks.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(file + ":" + line + ": " + cause);
  }

  @Test
  void competitionFilesAreRead() {
    Path uai = FOLDER.resolve("uai");
    Network pedigree = Networks.read(uai.resolve("pedigree1_merlin.uai"), QUIET);
    assertThat(pedigree.isBayesian()).isFalse();
    assertThat(Uai.readEvidence(uai.resolve("pedigree1_merlin.evid"), pedigree).states())
        .hasSize(10);
    Network dw = Networks.read(uai.resolve("dw_merlin.uai"));
    assertThat(Uai.readQuery(uai.resolve("dw_merlin.query"), dw)).hasSize(4);
  }
}
