package dev.sumac.benchmarks.harness;

import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.benchmarks.peers.Family;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import dev.sumac.format.Networks;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A network and cases for it, each a state index or {@link Evaluator#UNOBSERVED} per variable. */
public record Workload(Network network, List<int[]> cases) {
  /** The networks that have a file of cases, from the cheapest to the dearest. */
  public static final List<String> NETWORKS =
      List.of(
          "alarm",
          "win95pts",
          "hepar2",
          "hailfinder",
          "pathfinder",
          "insurance",
          "water",
          "andes",
          "pigs",
          "mildew",
          "munin3",
          "munin2",
          "munin4",
          "diabetes",
          "barley");

  /** A file in the folder of networks, cases and answers. */
  public static Path shared(String file) {
    return Path.of(System.getProperty("sumac.shared", "../shared"), file);
  }

  public static Path networkFile(String name) {
    return shared("networks/" + name + ".bif.gz");
  }

  public static Path casesFile(String name) {
    return shared("cases/" + name + ".csv");
  }

  /** The named network with its file of cases, or with sampled cases if it has none. */
  public static Workload load(String name) throws IOException {
    Network network = Networks.read(networkFile(name));
    return Files.exists(casesFile(name))
        ? new Workload(network, read(casesFile(name), network))
        : Synthetic.sampled(network);
  }

  private static List<int[]> read(Path file, Network network) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    List<int[]> cases = new ArrayList<>();
    try (CSVParser rows = CSVParser.parse(file, StandardCharsets.UTF_8, format)) {
      for (CSVRecord row : rows) {
        int[] states = nothingObserved(network);
        row.toMap()
            .forEach(
                (column, state) -> {
                  if (!column.equals("id") && !state.isEmpty()) {
                    Variable variable = network.variable(column);
                    states[variable.index()] = variable.stateIndex(state);
                  }
                });
        cases.add(states);
      }
    }
    return cases;
  }

  public static int[] nothingObserved(Network network) {
    int[] states = new int[network.variables().size()];
    Arrays.fill(states, Evaluator.UNOBSERVED);
    return states;
  }

  /** The variables that some case observes. */
  public List<String> observed() {
    return network.variables().stream()
        .filter(v -> cases.stream().anyMatch(states -> states[v.index()] != Evaluator.UNOBSERVED))
        .map(Variable::name)
        .toList();
  }

  /** The variables without parents. */
  public List<String> roots() {
    return network.factors().stream()
        .filter(factor -> factor.scope().size() == 1)
        .map(factor -> factor.scope().get(0).name())
        .toList();
  }

  /** One case by name. */
  public Evidence evidence(int row) {
    Map<String, String> findings = new LinkedHashMap<>();
    for (Variable variable : network.variables()) {
      int state = cases.get(row)[variable.index()];
      if (state != Evaluator.UNOBSERVED) {
        findings.put(variable.name(), variable.states().get(state));
      }
    }
    return Evidence.of(findings);
  }

  /** This many rows for the batch path, going round the cases as often as needed. */
  Cases columns(int rows) {
    Cases columns = new Cases(network, rows);
    for (int row = 0; row < rows; row++) {
      int[] states = cases.get(row % cases.size());
      for (int v = 0; v < states.length; v++) {
        columns.set(row, v, states[v]);
      }
    }
    return columns;
  }

  /** A task that gives the engine the next case each time, going round and round. */
  public Runnable inTurn(Engine engine) {
    int[][] rows = cases.toArray(int[][]::new);
    double[] marginals = new double[network.stateCount()];
    return new Runnable() {
      private int next;

      @Override
      public void run() {
        engine.answer(rows[next], marginals);
        next = next + 1 == rows.length ? 0 : next + 1;
      }
    };
  }

  /** The network as the peers take it. */
  public Family[] families() {
    Family[] families = new Family[network.variables().size()];
    for (int v = 0; v < families.length; v++) {
      Table table = (Table) network.factors().get(v);
      int[] scope = table.scope().stream().mapToInt(Variable::index).toArray();
      families[v] = new Family(network.variable(v).size(), scope, table.values());
    }
    return families;
  }
}
