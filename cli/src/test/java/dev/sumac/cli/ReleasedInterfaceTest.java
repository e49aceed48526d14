package dev.sumac.cli;

import static dev.sumac.cli.Run.ESPRESSO;
import static dev.sumac.cli.Run.ESPRESSO_CASES;
import static dev.sumac.cli.Run.sumac;
import static dev.sumac.cli.Run.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.format.Networks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What scripts can rely on: the commands, flags, values, routes, JSON keys, columns and exit codes
 * of the commit in .ci/released. A new release adds to these lists, and nothing is ever taken out.
 */
class ReleasedInterfaceTest extends Scratch {
  // A flag that takes a value is followed by an equals sign.
  private static final String NETWORK = "-h --help --uai-order= --network-encoding= --normalize";
  private static final String COMPILING =
      NETWORK + " -e= --evidence= --order= --observable= --memory= --do= --effort=";
  private static final String TARGETS = " --target= --no-marginals";
  private static final String OVER = " --over= --over-file=";
  private static final String SEARCH =
      " --exact --time-limit= --evaluations= --init= --search= --seed=";
  private static final String ONE_CASE = COMPILING + " --likelihood= --json --uai=";
  private static final String DECLARING = COMPILING + TARGETS + OVER + " --json --gradient";
  private static final String SCORING =
      " --predict= --report= --impute --ignore= --column= --missing= --unknown-as-missing";
  private static final String SERVING =
      " --gradient --port= --host= --allow-host= --time-limit= --searches= --layout=";

  private static final String SIZE_KEYS =
      "name bayesian variableCount stateCount width nodes upwardOperations operations memoryBytes";
  private static final String MAP_KEYS =
      "assignment log10Evidence log10Joint probability optimal log10UpperBound evaluations"
          + " evaluationsToBest peaksBeforeBest top found topOptimal";

  /** The start of an option's line in the help: its names, and the label of its value. */
  private static final Pattern OPTION =
      Pattern.compile("^ {2,6}(-\\w, --[\\w-]+|--?[\\w-]+)( {1,2}\\S)?", Pattern.MULTILINE);

  static Stream<Arguments> flags() {
    return Stream.of(
        Arguments.of("info", DECLARING),
        Arguments.of("query", ONE_CASE + TARGETS + " --joint="),
        Arguments.of(
            "mpe", ONE_CASE + " --top= --time-limit= --firmness --exact --seed= --threads="),
        Arguments.of("map", ONE_CASE + OVER + SEARCH + " --top= --firmness --threads="),
        Arguments.of(
            "batch",
            COMPILING
                + TARGETS
                + OVER
                + SEARCH
                + " -o= --output= --threads= --encoding="
                + SCORING),
        Arguments.of("explain", COMPILING + " --target= --likelihood= --want= --top= --json"),
        Arguments.of("sample", COMPILING + " -n= --seed= --target= -o= --output= --threads="),
        Arguments.of("serve", COMPILING + TARGETS + OVER + SERVING),
        Arguments.of("bench", DECLARING + " --seconds= --encoding="),
        Arguments.of("convert", NETWORK),
        Arguments.of(
            "compile", DECLARING + " -o= --output= --class= --standalone --dump= --disassemble"),
        Arguments.of("verify", DECLARING + " --jar= --cases= --seed="));
  }

  @ParameterizedTest
  @MethodSource("flags")
  void eachCommandHasItsFlags(String command, String released) {
    List<String> present = new ArrayList<>();
    OPTION
        .matcher(sumac(command, "--help").succeeds().out())
        .results()
        .forEach(
            option -> {
              for (String name : option.group(1).split(", ", -1)) {
                present.add(option.group(2) == null ? name : name + "=");
              }
            });
    assertThat(present).containsAll(words(released));
  }

  @Test
  void theProgramHasItsOwnFlags() {
    for (String flag : words("-V --version -h --help")) {
      assertThat(sumac(flag).succeeds().out()).contains("sumac");
    }
  }

  @Test
  void flagsTakeTheirWords() {
    assertTakes("info --order", "minfill weighted-minfill minsize");
    assertTakes("info --memory", "100m 1g");
    assertTakes("query --uai", "PR MAR");
    assertTakes("mpe --uai", "MPE");
    assertTakes("map --over Rain --uai", "MMAP");
    assertTakes("map --over Rain --init", "rand mpe ml seq");
    assertTakes("map --over Rain --search", "none first-peak hill taboo");
    Path uai = file("coin.uai", "BAYES 1 2 1 1 0 2 0.5 0.5");
    for (String order : words("standard agrum pgmpy")) {
      sumac("query", uai, "--uai-order", order).succeeds();
    }
    for (String extension : words("bif xml xmlbif net xdsl uai dot bif.gz")) {
      Path converted = folder.resolve("converted." + extension);
      sumac("convert", ESPRESSO, converted).succeeds();
      assertThat(converted).isNotEmptyFile();
    }
  }

  private void assertTakes(String start, String values) {
    for (String value : words(values)) {
      assertThat(sumac(words(start), value, rain()).succeeds().out()).isNotEmpty();
    }
  }

  @Test
  void answersHaveTheirKeys() {
    Tree query = sumac("query", rain(), "--json").json();
    assertKeys(query, "log10Evidence marginals");
    assertKeys(query.at("marginals", "Rain"), "yes no");
    for (String command : List.of("mpe", "map --over Rain")) {
      Tree answer = sumac(words(command), rain(), "--top", 2, "--json").json();
      assertKeys(answer, MAP_KEYS);
      assertKeys(answer.at("assignment"), "Rain");
      assertKeys(answer.at("top").items().get(1), "assignment log10Joint");
    }
  }

  @Test
  void questionsHaveTheirKeys() {
    Tree joint = sumac("query", rain(), "--joint", "Rain,Wet", "--json").json();
    assertKeys(joint.at("joint").items().get(0), "assignment probability");
    Tree firm = sumac("mpe", rain(), "--firmness", "--json").json();
    assertKeys(firm.at("firmness").items().get(0), "variable state log10Joint ratio");
    assertExplains(
        sumac("explain", rain(), words("--target Rain=yes -e Wet=yes --want 0.9 --json")).json());
  }

  private static void assertExplains(Tree answer) {
    assertKeys(answer, "probability findings conflict tests parameters changes");
    assertKeys(answer.at("findings").items().get(0), "variable without");
    assertKeys(answer.at("tests").items().get(0), "variable bits");
    assertKeys(answer.at("parameters").items().get(0), "variable state parents value derivative");
    assertKeys(answer.at("changes").items().get(0), "variable state parents from to");
  }

  @Test
  void theServerHasItsRoutesAndKeys() throws IOException {
    try (Served served = new Served(Networks.read(rain()))) {
      String wet = "{'evidence': {'Wet': 'yes'}";
      assertKeys(served.ask("query", wet + "}"), "log10Evidence marginals");
      assertKeys(served.ask("query", "{'evidence': {'Wet': 'NA'}}"), "notices");
      String search = ", 'over': ['Rain'], 'top': 2, 'exact': true, 'timeLimit': 9, 'id': 'a'}";
      assertKeys(served.ask("map", wet + search), MAP_KEYS);
      String change = ", 'target': {'Rain': 'yes'}, 'top': 3, 'want': 0.9, 'parameters': true}";
      assertExplains(served.ask("explain", wet + change));
      assertKeys(served.ask("progress", "{'id': 'a'}"), "running");
      assertKeys(served.ask("stop", "{'id': 'a'}"), "running");
      String impossible = "{'evidence': {'Rain': 'no', 'Depth': '>=5'}}";
      assertKeys(
          Served.expect(400, Served.post(served.address(), "query", impossible).join()),
          "error impossible");
    }
  }

  @Test
  void predictionsAndImputationsHaveTheirColumnsAndKeys() throws IOException {
    Path cases = file("cases.csv", "Rain,Wet\nyes,yes\nno,\n");
    Path report = folder.resolve("report.json");
    Run predicted = sumac("batch", rain(), cases, "--predict", "Rain", "--report", report);
    assertThat(predicted.column("predicted(Rain)")).containsExactly("no", "no");
    assertKeys(Tree.parse(Files.readString(report)), "cases accuracy logLoss brier confusion");
    assertThat(sumac("batch", rain(), cases, "--impute").column("filled(Wet)"))
        .containsExactly("yes", "no");
  }

  @Test
  void figuresHaveTheirKeys() {
    assertKeys(
        sumac("info", rain(), "--over", "Rain", "--json").json(),
        SIZE_KEYS + " variables constrained");
    assertKeys(
        sumac("compile", rain(), "-o", folder.resolve("rain.jar"), "--json").json(),
        SIZE_KEYS + " jar entryClass");
    assertKeys(
        sumac("bench", ESPRESSO, ESPRESSO_CASES, "--seconds", 0.01, "--json").json(),
        "compileSeconds singleMicros batchMicros batchLanes cases operations");
  }

  @Test
  void verifyHasItsKeysAndExitsWith1OnADifference() {
    Path jar = folder.resolve("rain.jar");
    sumac("compile", rain(), "-o", jar).succeeds();
    assertKeys(
        sumac("verify", rain(), "--jar", jar, "--cases", 3, "--json").json(),
        "agrees cases checkedMpe");

    Run other =
        sumac(
            "verify",
            file("other.bif", RAIN.replace("0.2, 0.8", "0.3, 0.7")),
            "--jar",
            jar,
            "--json");
    assertThat(other.exit()).isEqualTo(1);
    assertKeys(Tree.parse(other.out()), "agrees cases checkedMpe difference changedFactor");
    assertKeys(Tree.parse(other.out()).at("difference"), "quantity actual expected evidence");
  }

  private static void assertKeys(Tree object, String keys) {
    assertThat(object.fields().keySet()).containsAll(words(keys));
  }

  @Test
  void batchHasItsColumnsAndStatuses() {
    Path cases = file("cases.csv", "id,Rain,Depth\n1,yes,1\n2,no,>=5\n3,hail,1\n");
    Run run = sumac("batch", rain(), cases, "--target", "Wet", "--over", "Wet");
    assertThat(run.out().lines().findFirst())
        .hasValue("id,Rain,Depth,status,log10_evidence,P(Wet=yes),P(Wet=no),map(Wet),log10_joint");
    assertThat(run.column("status")).containsExactly("ok", "impossible", "invalid");
    assertThat(run.exit()).isEqualTo(2);
  }

  @Test
  void failuresHaveTheirExitCodes() {
    assertThat(sumac("query", rain(), "--no-such-flag").exit()).isEqualTo(2);
    assertThat(sumac("query", folder.resolve("missing.bif")).exit()).isEqualTo(2);
    for (String command : List.of("query", "mpe", "map --over Wet")) {
      assertThat(sumac(words(command), rain(), "-e", "Rain=no", "-e", "Depth=>=5").exit())
          .isEqualTo(3);
    }
    assertThat(sumac("query", ESPRESSO, "--memory", "1k").exit()).isEqualTo(4);
  }
}
