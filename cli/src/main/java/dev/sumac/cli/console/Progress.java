package dev.sumac.cli.console;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A status line on standard error, shown only on a terminal and only once the work is slow. */
public final class Progress implements AutoCloseable {
  private static final long QUIET_MILLIS = 700;
  private static final long REDRAW_MILLIS = 200;

  private final Terminal terminal;
  private final long start = System.nanoTime();
  private final @Nullable Timer timer;
  private Supplier<String> activity;
  private double fraction = Double.NaN;
  private boolean closed;

  /** Starts the clock. */
  public Progress(Terminal terminal, String activity) {
    this.terminal = terminal;
    this.activity = () -> activity;
    timer = terminal.isWatched() ? new Timer("sumac-progress", true) : null;
    if (timer != null) {
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          QUIET_MILLIS,
          REDRAW_MILLIS);
    }
  }

  /** Shows one activity for as long as a computation takes. */
  public static <T> T during(Terminal terminal, String activity, Supplier<T> work) {
    Progress progress = new Progress(terminal, activity);
    try (progress) {
      return work.get();
    }
  }

  /** Says what is happening now, when its length is not known. */
  public void update(String activity) {
    update(activity, Double.NaN);
  }

  /** Says what is happening now, and how much of the work is done: from 0 to 1, or NaN. */
  public synchronized void update(String activity, double fraction) {
    this.activity = () -> activity;
    this.fraction = Math.min(1, fraction);
  }

  /** The same, for news that comes too often to be put in words each time. */
  public synchronized void update(Supplier<String> activity) {
    this.activity = activity;
    fraction = Double.NaN;
  }

  private synchronized void draw() {
    if (closed) {
      return;
    }
    String line = activity.get() + ", " + (System.nanoTime() - start) / 1_000_000_000 + " s";
    if (!Double.isNaN(fraction)) {
      String bar = Text.pad(terminal.bar(fraction), Text.BAR_LENGTH);
      line = "[" + bar + "] " + (int) (100 * fraction) + "%  " + line;
    }
    terminal.status(line);
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (timer != null) {
      timer.cancel();
      terminal.clearStatus();
    }
  }
}
