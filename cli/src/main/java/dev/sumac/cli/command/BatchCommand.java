package dev.sumac.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sumac.cli.batch.CaseFile;
import dev.sumac.cli.batch.CaseText;
import dev.sumac.cli.batch.Columns;
import dev.sumac.cli.batch.Pipeline;
import dev.sumac.cli.batch.Scorer;
import dev.sumac.cli.console.Progress;
import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.console.Text;
import dev.sumac.cli.option.CasesArgument;
import dev.sumac.cli.option.CompilerOptions;
import dev.sumac.cli.option.EvidenceOptions;
import dev.sumac.cli.option.FileNames;
import dev.sumac.cli.option.NetworkFile;
import dev.sumac.cli.option.OverOptions;
import dev.sumac.cli.option.SearchOptions;
import dev.sumac.cli.option.Syntax;
import dev.sumac.cli.option.TargetOptions;
import dev.sumac.cli.option.Values;
import dev.sumac.codegen.Compilation;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Statistics;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.format.TextFiles;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code sumac batch}. */
final class BatchCommand implements Command {
  /** SIMD code takes about a second to warm up, in which scalar code does this much work. */
  private static final double OPERATIONS_WORTH_SIMD = 4e9;

  private final NetworkFile file;
  private final CasesArgument input;
  private final Supplier<Optional<Path>> output;
  private final Supplier<Optional<Integer>> threads;
  private final TargetOptions targets;
  private final OverOptions over;
  private final SearchOptions searching;
  private final EvidenceOptions findings;
  private final CompilerOptions compiler;

  BatchCommand(Syntax syntax) {
    output =
        syntax.option(
            "-o --output", "OUT.csv", Values::path, "Where to write. Default: standard output.");
    targets = new TargetOptions(syntax);
    threads = syntax.option("--threads", "N", Values::positive, "Default: one per processor.");
    over = new OverOptions(syntax, "Adds the MAP state of these variables to each row.");
    searching = new SearchOptions(syntax);
    findings = EvidenceOptions.forEveryCase(syntax);
    compiler = new CompilerOptions(syntax);
    file = new NetworkFile(syntax, "NET");
    input = new CasesArgument(syntax);
    syntax.footer("Example: sumac batch espresso.bif espresso-cases.csv --target Pump -o out.csv");
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    Optional<Path> outputFile = output.get().filter(path -> !path.toString().equals("-"));
    if (outputFile.isPresent()) {
      FileNames.requireNotAnInput(outputFile.get(), inputs());
    }
    if (searching.isGiven() && !over.isGiven()) {
      throw new InvalidInputException("the search options need --over or --over-file");
    }
    Network network = findings.intervene(file.read(terminal));
    Pipeline.Totals totals;
    try (CaseText text = input.open(terminal);
        Progress progress = new Progress(terminal, "compiling")) {
      Pipeline pipeline = prepare(network, text, terminal, progress);
      if (outputFile.isPresent()) {
        TextFiles.write(outputFile.get(), pipeline::run);
      } else {
        pipeline.run(new OutputStreamWriter(terminal.out(), UTF_8));
      }
      totals = pipeline.totals();
    }
    if (totals.invalid() + totals.impossible() > 0) {
      terminal.tell(
          Text.count(totals.rows(), "row")
              + ": "
              + Text.count(totals.invalid())
              + " invalid, "
              + Text.count(totals.impossible())
              + " impossible");
    }
    return totals.invalid() > 0 ? ExitCode.BAD_INPUT : ExitCode.DONE;
  }

  private Pipeline prepare(Network network, CaseText text, Terminal terminal, Progress progress)
      throws IOException {
    long rows = text.estimatedLines();
    Evidence given = findings.read(network);
    List<String> wanted = targets.read(network);
    List<String> searched = over.read(network, given);
    CaseFile cases = new CaseFile(text, network, terminal::tell);
    List<String> changing = new ArrayList<>(observedColumns(cases.columns(), network, given));
    changing.addAll(searched);
    CompileOptions options =
        compiler.specialised(network, given, changing).targets(wanted).expectedQueries(rows);
    if (!searched.isEmpty()) {
      options = searching.prepare(options, network, searched, rows);
    }
    Compilation compilation = Sumac.compilation(network, options);
    Statistics circuit = compilation.statistics();
    if ((double) rows * (double) circuit.operations() > OPERATIONS_WORTH_SIMD) {
      VectorModule.load();
    }
    Scorer scorer =
        new Scorer(
            compilation.model(),
            cases.columns(),
            wanted.stream().map(network::variable).toList(),
            searched.stream().map(network::variable).toList(),
            searching.over(searched));
    noteOtherColumns(cases.columns(), scorer, terminal);
    double evaluations = searched.isEmpty() ? 1 : searching.expectedEvaluations(network, searched);
    int chunkRows =
        Pipeline.chunkRows(
            scorer, compilation.model().batchLanes(), evaluations * (double) circuit.operations());
    return new Pipeline(
        cases, scorer, threadCount(options, circuit), chunkRows, terminal, progress);
  }

  private List<String> observedColumns(Columns columns, Network network, Evidence given) {
    List<String> names = columns.variables().stream().map(Variable::name).toList();
    compiler.requireObservable(network, names);
    for (String name : names) {
      if (given.states().containsKey(name)) {
        throw new InvalidInputException(
            "variable '" + name + "' has both a column and a state that holds in every case");
      }
    }
    return names;
  }

  private static void noteOtherColumns(Columns columns, Scorer scorer, Terminal terminal) {
    if (!columns.others().isEmpty()) {
      terminal.tell(
          "columns that are not variables are copied as they are: "
              + String.join(", ", columns.others()));
    }
    List<String> twice = columns.others().stream().filter(scorer.resultNames()::contains).toList();
    if (!twice.isEmpty()) {
      terminal.tell("warning: the results repeat these column names: " + String.join(", ", twice));
    }
  }

  /** Each thread needs scratch space of its own, so by default no more run than will fit. */
  private int threadCount(CompileOptions options, Statistics circuit) {
    long fit = Math.max(1, options.memoryLimit() / (2 * circuit.memoryBytes() + 1));
    int processors = Runtime.getRuntime().availableProcessors();
    return threads.get().orElse((int) Math.min(processors, fit));
  }

  private List<Path> inputs() {
    return Stream.of(
            Optional.of(file.path()),
            Optional.of(input.path()),
            over.file(),
            findings.file(),
            compiler.orderFile())
        .flatMap(Optional::stream)
        .toList();
  }
}
