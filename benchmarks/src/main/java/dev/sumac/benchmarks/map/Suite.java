package dev.sumac.benchmarks.map;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import dev.sumac.format.Uai;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** A set of MAP problems on real networks, each with a value from another program. */
enum Suite {
  /** The {@code map} entries of the answer files, with their exact values. */
  ANSWERS,
  /** The UAI 2014 marginal MAP problems, with their exact values. */
  MMAP,
  /** MAP over all roots, with the value that SamIam's Seq-Taboo reached. */
  ROOTS;

  static final Path SHARED = Path.of(System.getProperty("sumac.shared", "../shared"));
  private static final ObjectMapper JSON = new ObjectMapper();

  record Entry(String name, Instance instance, double log10Reference) {}

  boolean hasExactValues() {
    return this != ROOTS;
  }

  /** The entries on the networks whose names pass. */
  List<Entry> load(Predicate<String> wanted) throws IOException {
    return switch (this) {
      case ANSWERS -> answers(wanted);
      case MMAP -> mmap(wanted);
      case ROOTS -> roots(wanted);
    };
  }

  private static List<Entry> answers(Predicate<String> wanted) throws IOException {
    List<String> names;
    try (Stream<Path> files = Files.list(SHARED.resolve("networks"))) {
      names = files.map(f -> f.getFileName().toString().replace(".bif.gz", "")).sorted().toList();
    }
    List<Entry> entries = new ArrayList<>();
    for (String name : names.stream().filter(wanted).toList()) {
      Path file = SHARED.resolve("answers/" + name + ".json.gz");
      try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
        Network network = network(name);
        int number = 0;
        for (JsonNode entry : JSON.readTree(in).required("map")) {
          double value = entry.required("log10Joint").asDouble();
          entries.add(new Entry(name + " " + ++number, instance(network, entry), value));
        }
      }
    }
    return entries;
  }

  private static List<Entry> roots(Predicate<String> wanted) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (String line : Files.readAllLines(SHARED.resolve("answers/all-roots-map.jsonl"))) {
      JsonNode entry = JSON.readTree(line);
      String name = entry.required("network").asText();
      if (wanted.test(name)) {
        double value = entry.required("samIamLog10Joint").asDouble();
        entries.add(new Entry(name, instance(network(name), entry), value));
      }
    }
    return entries;
  }

  private static List<Entry> mmap(Predicate<String> wanted) throws IOException {
    Path folder = SHARED.resolve("uai/mmap");
    List<String> lines = Files.readAllLines(folder.resolve("optima.tsv"));
    List<Entry> entries = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      String name = cells[0];
      if (wanted.test(name)) {
        Network network = Networks.read(folder.resolve(name + ".uai.gz"));
        List<String> over = Uai.readQuery(folder.resolve(name + ".uai.query"), network);
        Evidence evidence = Uai.readEvidence(folder.resolve(name + ".uai.evid"), network);
        entries.add(
            new Entry(name, new Instance(network, over, evidence), Double.parseDouble(cells[1])));
      }
    }
    return entries;
  }

  private static Network network(String name) throws IOException {
    return Networks.read(SHARED.resolve("networks/" + name + ".bif.gz"));
  }

  private static Instance instance(Network network, JsonNode entry) {
    List<String> over = new ArrayList<>();
    entry.required("over").forEach(name -> over.add(name.asText()));
    Map<String, String> findings = new LinkedHashMap<>();
    entry
        .required("evidence")
        .properties()
        .forEach(finding -> findings.put(finding.getKey(), finding.getValue().asText()));
    return new Instance(network, over, Evidence.of(findings));
  }
}
