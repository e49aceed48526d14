package dev.sumac.cli.serve;

import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpStatus;

/** The MAP searches under way. A client that gave its search an id can watch it and stop it. */
final class Searches {
  private final Duration longest;
  private final int most;
  private final Map<String, Running> running = new HashMap<>();

  private static final class Running implements MapSearch.Listener {
    final Thread thread = Thread.currentThread();
    final long start = System.nanoTime();
    final Duration limit;
    volatile double log10Joint = Double.NEGATIVE_INFINITY;
    volatile double log10UpperBound = Double.POSITIVE_INFINITY;

    Running(Duration limit) {
      this.limit = limit;
    }

    @Override
    public void progress(double best, double bound) {
      log10Joint = best;
      log10UpperBound = bound;
    }
  }

  Searches(Duration longest, int most) {
    this.longest = longest;
    this.most = most;
  }

  /** The time that a search gets if it asks for this many seconds. */
  Duration allow(double seconds) {
    return Duration.ofNanos((long) Math.min(seconds * 1e9, (double) longest.toNanos()));
  }

  /** Searches on this thread. */
  MapResult run(String id, Duration limit, MapSearch search, Model model, Evidence evidence) {
    Running mine = new Running(limit);
    begin(id, mine);
    // Not MapSearch.timeLimit, which would also invite a short search to use all of that time.
    CompletableFuture<?> alarm = new CompletableFuture<>();
    CompletableFuture<?> unused =
        alarm
            .completeOnTimeout(null, limit.toNanos(), TimeUnit.NANOSECONDS)
            .thenRun(() -> interrupt(id, mine));
    try {
      return search.onProgress(mine).run(model, evidence);
    } finally {
      alarm.cancel(false);
      end(id);
    }
  }

  private synchronized void begin(String id, Running search) {
    if (running.size() >= most) {
      throw new Refusal(
          HttpStatus.SERVICE_UNAVAILABLE_503,
          "too many searches are running; --searches allows " + most + " at once");
    } else if (running.putIfAbsent(id, search) != null) {
      throw new Refusal(HttpStatus.CONFLICT_409, "a search with this id is running");
    }
  }

  private synchronized void end(String id) {
    running.remove(id);
    Thread.interrupted(); // a stop was meant for the search, not for what the thread does next
  }

  private synchronized void interrupt(String id, Running search) {
    if (search.equals(running.get(id))) {
      search.thread.interrupt();
    }
  }

  synchronized Map<String, Object> stop(String id) {
    Running search = running.get(id);
    if (search != null) {
      search.thread.interrupt();
    }
    return progress(id);
  }

  synchronized Map<String, Object> progress(String id) {
    Running search = running.get(id);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("running", search != null);
    if (search != null) {
      json.put("seconds", (System.nanoTime() - search.start) / 1e9);
      json.put("timeLimit", search.limit.toNanos() / 1e9);
      json.put("log10Joint", search.log10Joint);
      json.put("log10UpperBound", search.log10UpperBound);
    }
    return json;
  }
}
