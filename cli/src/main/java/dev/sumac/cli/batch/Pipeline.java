package dev.sumac.cli.batch;

import dev.sumac.cli.batch.Scorer.Complaint;
import dev.sumac.cli.batch.Scorer.Scored;
import dev.sumac.cli.console.Progress;
import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.console.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Reads chunks of rows, has threads score them, and writes the results in order. Only a few chunks
 * exist at a time, so memory does not grow with the input.
 */
public final class Pipeline {
  /** A chunk's input and its output each stay about this small, and so within the cache. */
  private static final int CHUNK_BYTES = 1 << 19;

  /** A chunk's multiply-adds: few enough that progress shows and the threads end together. */
  private static final double CHUNK_OPERATIONS = 2e8;

  private static final int CHUNKS_PER_THREAD = 2;
  private static final int BYTES_PER_CELL = 48;

  private final CaseFile cases;
  private final Scorer scorer;
  private final int threads;
  private final int chunkRows;
  private final Terminal terminal;
  private final Progress progress;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private long rows;
  private long invalid;
  private long impossible;

  /** How many rows were written, and how many of them have no answer. */
  public record Totals(long rows, long invalid, long impossible) {}

  private record Pending(CompletableFuture<Scored> result, double fractionRead) {}

  /** Prepares one run. Rows without an answer are reported to the terminal. */
  public Pipeline(
      CaseFile cases,
      Scorer scorer,
      int threads,
      int chunkRows,
      Terminal terminal,
      Progress progress) {
    this.cases = cases;
    this.scorer = scorer;
    // However many are asked for, their chunks must leave most of the heap to the model.
    long fit = Runtime.getRuntime().maxMemory() / (32L * CHUNK_BYTES);
    this.threads = (int) Math.max(1, Math.min(threads, fit));
    this.chunkRows = chunkRows;
    this.terminal = terminal;
    this.progress = progress;
  }

  /** How many rows a chunk should have: a multiple of those that are evaluated side by side. */
  public static int chunkRows(Scorer scorer, int lanes, double operationsPerRow) {
    double rows =
        Math.min(CHUNK_OPERATIONS / operationsPerRow, (double) CHUNK_BYTES / scorer.resultLength());
    return lanes * Math.max(1, (int) (rows / lanes));
  }

  /** Writes the header and every row. */
  public void run(Writer out) throws IOException {
    scorer.header().writeTo(out);
    out.flush();
    ExecutorService workers = Executors.newFixedThreadPool(threads);
    try {
      for (List<Row> next = read(); !next.isEmpty(); next = read()) {
        List<Row> chunk = next;
        CompletableFuture<Scored> result =
            threads == 1
                ? CompletableFuture.completedFuture(scorer.score(chunk))
                : CompletableFuture.supplyAsync(() -> scorer.score(chunk), workers);
        pending.add(new Pending(result, cases.fractionRead()));
        while (pending.size() > CHUNKS_PER_THREAD * threads || isReady()) {
          write(pending.remove(), out);
        }
      }
      while (!pending.isEmpty()) {
        write(pending.remove(), out);
      }
    } finally {
      workers.shutdownNow();
    }
  }

  /** What has been written. */
  public Totals totals() {
    return new Totals(rows, invalid, impossible);
  }

  private boolean isReady() {
    return !pending.isEmpty() && pending.element().result().isDone();
  }

  private List<Row> read() {
    List<Row> chunk = new ArrayList<>();
    for (long bytes = 0; chunk.size() < chunkRows && bytes < 4L * CHUNK_BYTES; ) {
      Row row = cases.next();
      if (row == null) {
        break;
      }
      chunk.add(row);
      for (String cell : row.cells()) {
        bytes += BYTES_PER_CELL + cell.length();
      }
    }
    return chunk;
  }

  private void write(Pending chunk, Writer out) throws IOException {
    Scored scored = await(chunk.result());
    scored.text().writeTo(out);
    out.flush();
    for (Complaint complaint : scored.complaints()) {
      terminal.tell(cases.at(complaint.line()) + complaint.reason());
      invalid += complaint.invalid() ? 1 : 0;
      impossible += complaint.invalid() ? 0 : 1;
    }
    rows += scored.rows();
    progress.update(Text.count(rows, "row"), chunk.fractionRead());
  }

  /** Throws what the worker threw, since its type decides the exit code. */
  private static Scored await(CompletableFuture<Scored> result) {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
