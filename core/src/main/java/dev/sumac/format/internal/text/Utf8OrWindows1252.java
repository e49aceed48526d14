package dev.sumac.format.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Reads unmarked text in one pass. It is UTF-8 until a byte shows otherwise. If that is the first
 * byte outside ASCII, the rest is Windows-1252; if not, only that byte is, as when a line was
 * pasted in.
 */
final class Utf8OrWindows1252 extends Reader {
  private static final int BUFFER = 1 << 13;

  private final InputStream in;
  private final Runnable onGuess;
  private final CharsetDecoder utf8 = UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private boolean ended;
  private boolean sawUtf8;
  private boolean legacy;
  private boolean guessed;

  /** Runs {@code onGuess} at the first byte that is not UTF-8. */
  Utf8OrWindows1252(InputStream in, Runnable onGuess) {
    this.in = in;
    this.onGuess = onGuess;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (length > 0 && !chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      refill();
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void refill() throws IOException {
    int count = 0;
    bytes.compact();
    try {
      count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
    } finally {
      bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }
  }

  private void decode() {
    chars.clear();
    while (bytes.hasRemaining()) {
      if (!legacy) {
        int surplus = bytes.position() - chars.position();
        CoderResult result = utf8.decode(bytes, chars, ended);
        sawUtf8 |= bytes.position() - chars.position() > surplus;
        if (!result.isError()) {
          break;
        }
        legacy = !sawUtf8;
        if (!guessed) {
          guessed = true;
          onGuess.run();
        }
      }
      chars.put(Windows1252.CHARS.charAt(Byte.toUnsignedInt(bytes.get())));
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Loaded only by a file that needs it. */
  private static final class Windows1252 {
    static final String CHARS = everyByte();

    private static String everyByte() {
      byte[] all = new byte[256];
      for (int b = 0; b < all.length; b++) {
        all[b] = (byte) b;
      }
      return new String(all, Charset.forName("windows-1252"));
    }
  }
}
