package dev.sumac.benchmarks.startup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sumac.benchmarks.harness.Agreement;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PeerOption;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Processes;
import dev.sumac.benchmarks.harness.Processes.Finished;
import dev.sumac.benchmarks.harness.Scratch;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.benchmarks.peers.Peer;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** From a file to the first answer, as whole processes. */
@Command(
    name = "cold-start",
    description = {
      "Wall time of `sumac query` for all marginals of the first case, beside the fastest peer's"
          + " process. Sumac reads the gzipped BIF file; a peer is handed a plain UAI file."
    })
public final class ColdStart extends PerNetwork<ColdStart.Result> {
  record Result(String network, double seconds, String peer, double peerSeconds) {}

  private record Contender(Peer peer, ProcessBuilder process, double seconds) {}

  @Mixin private PeerOption peers = new PeerOption();

  @Option(names = "--runs", description = "Runs of each process; the median counts.")
  private int runs = 3;

  private ColdStart() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new ColdStart().execute(args);
  }

  @Override
  protected String extraClassPath() {
    return peers.classPath;
  }

  @Override
  protected Result measure(String name) throws IOException, InterruptedException {
    Workload workload = Workload.load(name);
    List<String> arguments =
        new ArrayList<>(List.of("query", Workload.networkFile(name).toString(), "--json"));
    arguments.addAll(flags(workload.evidence(0)));
    ProcessBuilder sumac = Processes.sumac(arguments);
    // This first run also builds the program if it must, and is not timed.
    double[] marginals = marginals(Processes.run(sumac).output(), workload.network());
    try (Scratch scratch = new Scratch()) {
      Path uai = scratch.file("network.uai");
      Networks.write(workload.network(), uai);
      Optional<Contender> fastest = fastestPeer(workload, uai, marginals);
      if (fastest.isEmpty()) {
        return new Result(name, Processes.medianSeconds(runs, sumac)[0], "", Double.NaN);
      }
      double[] medians = Processes.medianSeconds(runs, sumac, fastest.get().process());
      return new Result(name, medians[0], fastest.get().peer().title(), medians[1]);
    }
  }

  /** Tries each peer once, SamIam with a quick order and with a thorough one. */
  private Optional<Contender> fastestPeer(Workload workload, Path uai, double[] marginals)
      throws IOException, InterruptedException {
    Optional<Contender> fastest = Optional.empty();
    for (Peer peer : peers.available()) {
      for (int orders : peer == Peer.JAYES ? List.of(1) : List.of(1, Peer.THOROUGH)) {
        ProcessBuilder process = peerProcess(peer, orders, uai, workload.cases().get(0));
        double toBeat = fastest.map(Contender::seconds).orElse(Double.POSITIVE_INFINITY);
        Optional<Finished> run;
        try {
          run = Processes.run(process, toBeat);
        } catch (IOException e) {
          System.err.println(peer.title() + " failed and is left out: " + e.getMessage());
          continue;
        }
        if (run.isPresent()) {
          double[] theirs = run.get().output().lines().mapToDouble(Double::parseDouble).toArray();
          Agreement.check(peer.title(), workload, 0, marginals, theirs);
          fastest = Optional.of(new Contender(peer, process, run.get().seconds()));
        }
      }
    }
    return fastest;
  }

  private ProcessBuilder peerProcess(Peer peer, int orders, Path uai, int[] states) {
    String ownClasses = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];
    List<String> command = new ArrayList<>();
    command.addAll(
        List.of(Processes.java(), "-cp", ownClasses + File.pathSeparator + peers.classPath));
    command.add(Peer.class.getPackageName() + ".PeerProcess");
    command.addAll(List.of(peer.name(), Integer.toString(orders), uai.toString()));
    Arrays.stream(states).mapToObj(Integer::toString).forEachOrdered(command::add);
    return new ProcessBuilder(command);
  }

  /** The evidence as flags of the command line. */
  static List<String> flags(Evidence evidence) {
    List<String> flags = new ArrayList<>();
    evidence.states().forEach((name, state) -> flags.addAll(List.of("-e", name + "=" + state)));
    return flags;
  }

  private static double[] marginals(String json, Network network) throws IOException {
    JsonNode all = new ObjectMapper().readTree(json).required("marginals");
    return network.variables().stream()
        .flatMap(v -> v.states().stream().map(state -> all.required(v.name()).required(state)))
        .mapToDouble(JsonNode::doubleValue)
        .toArray();
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("Sumac (s)", Result::seconds)
            .text("Fastest peer", Result::peer)
            .number("Peer (s)", Result::peerSeconds)
            .ratio("Sumac / peer", r -> r.seconds() / r.peerSeconds()));
  }
}
