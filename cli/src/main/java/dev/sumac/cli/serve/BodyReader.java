package dev.sumac.cli.serve;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;

/** Gathers a request's body as it arrives, up to a size and a time, and never waits on a thread. */
final class BodyReader implements Runnable {
  private static final int MOST_BYTES = 1 << 20;

  private final Request request;
  private final long deadline;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CompletableFuture<byte[]> whole = new CompletableFuture<>();

  private BodyReader(Request request, Duration patience) {
    this.request = request;
    this.deadline = System.nanoTime() + patience.toNanos();
  }

  static CompletableFuture<byte[]> read(Request request, Duration patience) {
    BodyReader reader = new BodyReader(request, patience);
    if (request.getLength() > MOST_BYTES) {
      reader.refuseSize();
    }
    reader.run();
    return reader.whole;
  }

  @Override
  public void run() {
    while (!whole.isDone()) {
      Content.Chunk chunk = request.read();
      if (chunk == null) {
        request.demand(this);
        return;
      }
      take(chunk);
    }
  }

  private void take(Content.Chunk chunk) {
    boolean isLast = chunk.isLast();
    boolean hasFailed = Content.Chunk.isFailure(chunk);
    bytes.writeBytes(BufferUtil.toArray(chunk.getByteBuffer()));
    chunk.release();
    if (bytes.size() > MOST_BYTES) {
      refuseSize();
    } else if (hasFailed || System.nanoTime() - deadline > 0) {
      refuse(HttpStatus.REQUEST_TIMEOUT_408, "the body did not arrive whole and in time");
    } else if (isLast) {
      whole.complete(bytes.toByteArray());
    }
  }

  private void refuseSize() {
    refuse(HttpStatus.PAYLOAD_TOO_LARGE_413, "the body is larger than 1 MiB");
  }

  private void refuse(int status, String cause) {
    whole.completeExceptionally(new Refusal(status, cause));
  }
}
