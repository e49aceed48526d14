package dev.sumac.internal.system;

import static java.nio.file.StandardOpenOption.WRITE;

import dev.sumac.internal.support.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * A stream to a file that has the disk take each large part while the next is being made. Forcing
 * the whole file at its end then has little left to wait for.
 */
final class WriteBehind extends OutputStream {
  private final Path path;
  private final long partBytes;
  private final OutputStream out;
  private CompletableFuture<Void> forcing = CompletableFuture.completedFuture(null);
  private long unforced;

  WriteBehind(Path path, long partBytes) throws IOException {
    this.path = path;
    this.partBytes = partBytes;
    out = Files.newOutputStream(path, WRITE);
  }

  @Override
  public void write(int b) throws IOException {
    out.write(b);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    out.write(bytes, from, length);
    unforced += length;
    if (unforced >= partBytes && forcing.isDone()) {
      awaitForcing();
      unforced = 0;
      forcing = Workers.begin(this::force);
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
    awaitForcing();
  }

  private void force() {
    try (FileChannel channel = FileChannel.open(path, WRITE)) {
      channel.force(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A system may report a failure of the disk only once, so it must be passed on from here. */
  private void awaitForcing() throws IOException {
    try {
      forcing.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw failure.getCause();
      }
      throw e;
    }
  }
}
