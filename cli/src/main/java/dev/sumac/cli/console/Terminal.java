package dev.sumac.cli.console;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sumac.cases.internal.name.Wording;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.function.BooleanSupplier;

/** The streams of one run. Results go to standard output, and everything else to standard error. */
public final class Terminal {
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Charset charset;
  private final BooleanSupplier watched;
  private int statusLength;

  /**
   * Wraps three streams.
   *
   * @param charset that of text for a person; JSON and CSV are always UTF-8
   * @param watched whether standard error is a terminal
   */
  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Charset charset,
      BooleanSupplier watched) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, charset);
    this.charset = charset;
    this.watched = watched;
  }

  /** The process's own streams. Unlike {@code System.out}, these report a failed write. */
  public static Terminal system() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        systemCharset(),
        Terminal::isSystemWatched);
  }

  private static Charset systemCharset() {
    String name = System.getProperty("native.encoding");
    name = System.getProperty("stdout.encoding", System.getProperty("sun.stdout.encoding", name));
    Charset charset = Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
    // An unset locale says ASCII, which would turn names into question marks.
    return charset.equals(US_ASCII) ? UTF_8 : charset;
  }

  /** Java cannot ask about standard error alone, so the launcher says. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isSystemWatched() {
    String told = System.getProperty("sumac.terminal");
    return told == null ? System.console() != null : told.equals("true");
  }

  /** Standard input. */
  public InputStream in() {
    return in;
  }

  /** Standard output, unbuffered, with any status line out of the way. */
  public OutputStream out() {
    clearStatus();
    return out;
  }

  /**
   * Standard output for rows of UTF-8 text, each call with whole rows. On a terminal their control
   * characters are spelt out; anywhere else they are data.
   */
  public OutputStream rows() {
    boolean shown = Boolean.getBoolean("sumac.terminal.out");
    return new FilterOutputStream(out) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        if (shown) {
          String text = Wording.printable(new String(bytes, from, length, UTF_8), "\t\n");
          out().write(text.getBytes(UTF_8));
        } else {
          out.write(bytes, from, length);
        }
      }
    };
  }

  /** Writes text for a person to standard output. */
  public void print(CharSequence text) throws IOException {
    out().write(text.toString().getBytes(charset));
  }

  /** Writes a line to standard error. */
  public synchronized void tell(String message) {
    clearStatus();
    err.println("sumac: " + Text.printable(message));
  }

  /** Writes further text to standard error, as it is. */
  public synchronized void explain(String text) {
    clearStatus();
    err.println(text);
  }

  /** A bar whose length shows a number from 0 to 1. */
  public String bar(double fraction) {
    return Text.bar(fraction, charset.equals(UTF_8));
  }

  boolean isWatched() {
    return watched.getAsBoolean();
  }

  /** Replaces the last line of standard error. It needs no escape codes, so any console will do. */
  synchronized void status(String line) {
    err.print("\r" + line + " ".repeat(Math.max(0, statusLength - line.length())));
    err.flush();
    statusLength = line.length();
  }

  synchronized void clearStatus() {
    if (statusLength > 0) {
      err.print("\r" + " ".repeat(statusLength) + "\r");
      err.flush();
      statusLength = 0;
    }
  }
}
