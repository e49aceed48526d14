package dev.sumac.benchmarks.speed;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PeerOption;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Scratch;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.benchmarks.peers.Peer;
import dev.sumac.benchmarks.peers.SamIamSearch;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import dev.sumac.search.Initializer;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import dev.sumac.search.SearchMethod;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * The same MAP search in Sumac and in SamIam, each compiled beforehand for any query. Sumac also
 * runs it on a model that declares the problem's variables, but not their states.
 */
@Command(
    name = "map-speed",
    description = "Time of Seq-Taboo with 150 evaluations over all roots, beside SamIam's.")
public final class MapSpeed extends PerNetwork<MapSpeed.Result> {
  private static final int EVALUATIONS = 150;

  @JsonIgnoreProperties(ignoreUnknown = true)
  record Problem(String network, List<String> over, Map<String, String> evidence) {}

  record Run(double millis, double log10Joint) {}

  record Result(
      String network, int variables, long evaluations, Run sumac, Run declared, Run samIam) {}

  @Mixin private PeerOption peers = new PeerOption();

  private MapSpeed() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new MapSpeed().execute(args);
  }

  @Override
  protected String extraClassPath() {
    return peers.classPath;
  }

  @Override
  protected List<String> allNetworks() throws IOException {
    return problems().stream().map(Problem::network).toList();
  }

  private static List<Problem> problems() throws IOException {
    Path file = Workload.shared("answers/all-roots-map.jsonl");
    try (MappingIterator<Problem> lines =
        new ObjectMapper().readerFor(Problem.class).readValues(file.toFile())) {
      return lines.readAll();
    }
  }

  @Override
  protected Result measure(String name) throws IOException {
    Problem problem =
        problems().stream()
            .filter(candidate -> candidate.network().equals(name))
            .findFirst()
            .orElseThrow(() -> new InvalidInputException("there is no MAP problem on " + name));
    Network network = Networks.read(Workload.networkFile(name));
    Model model = Sumac.compile(network);
    Evidence evidence = Evidence.of(problem.evidence());
    MapSearch search =
        MapSearch.over(problem.over())
            .initializer(Initializer.SEQ)
            .method(SearchMethod.TABOO)
            .evaluations(EVALUATIONS);
    List<String> observable = new ArrayList<>(problem.over());
    observable.addAll(problem.evidence().keySet());
    Model declared =
        Sumac.compile(
            network, CompileOptions.defaults().observable(observable).targets(problem.over()));
    return new Result(
        name,
        problem.over().size(),
        search.run(model, evidence).evaluations(),
        sumac(model, problem, search, model),
        sumac(model, problem, search, declared),
        peers.available().contains(Peer.HUGIN)
            ? samIam(model, problem)
            : new Run(Double.NaN, Double.NaN));
  }

  private Run sumac(Model referee, Problem problem, MapSearch search, Model model) {
    Evidence evidence = Evidence.of(problem.evidence());
    MapResult found = search.run(model, evidence);
    checkScore(referee, problem, found.assignment(), found.log10Joint(), "Sumac");
    double micros = Timing.warmMicros(() -> search.run(model, evidence), seconds);
    return new Run(micros / 1e3, found.log10Joint());
  }

  private Run samIam(Model model, Problem problem) throws IOException {
    SamIamSearch search;
    try (Scratch scratch = new Scratch()) {
      Path net = scratch.file("network.net");
      Networks.write(model.network(), net);
      search = new SamIamSearch(net, problem.over(), problem.evidence(), EVALUATIONS);
    }
    double millis = Timing.warmMicros(search::run, seconds) / 1e3;
    checkScore(model, problem, search.assignment(), search.log10Joint(), "SamIam");
    return new Run(millis, search.log10Joint());
  }

  /** Local searches may end in different states, but each must score its own state rightly. */
  private static void checkScore(
      Model model, Problem problem, Map<String, String> assignment, double claimed, String who) {
    Map<String, String> all = new HashMap<>(problem.evidence());
    all.putAll(assignment);
    double actual = model.log10Evidence(Evidence.of(all));
    if (!(Math.abs(actual - claimed) < 1e-6)) {
      throw new IllegalStateException(who + " scores its state " + claimed + ", not " + actual);
    }
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("MAP variables", Result::variables)
            .number("Evaluations", Result::evaluations)
            .number("Sumac (ms)", r -> r.sumac().millis())
            .number("SamIam (ms)", r -> r.samIam().millis())
            .ratio("Gain", r -> r.samIam().millis() / r.sumac().millis())
            .number("Declared (ms)", r -> r.declared().millis())
            .ratio("Declared gain", r -> r.samIam().millis() / r.declared().millis())
            .number(
                "Pr(s, e), Sumac / SamIam",
                r -> Math.pow(10, r.sumac().log10Joint() - r.samIam().log10Joint())));
  }
}
