package dev.sumac.format;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;

/** Reads and writes network files. */
public final class Networks {
  private Networks() {}

  /** Reads a network with the {@linkplain ReadOptions#defaults() default options}. */
  public static Network read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /**
   * Reads a network in BIF, XMLBIF, Hugin, GeNIe, Netica, DSC or UAI format, gzipped or not. It
   * opens no other file or address.
   *
   * @throws InvalidInputException with the file, the line and the cause, if it cannot be read
   * @throws dev.sumac.core.TooLargeException if the network will not fit in the heap
   */
  public static Network read(Path file, ReadOptions options) {
    try (InputStream in = TextFiles.bytes(file)) {
      return read(in, file.toString(), options);
    } catch (IOException e) {
      throw TextFiles.cannot("read", file.toString(), e);
    }
  }

  /**
   * Reads a network from a stream, such as a class-path resource, and closes it.
   *
   * @param name what messages call the stream
   */
  public static Network read(InputStream in, String name, ReadOptions options) {
    try (in;
        Reader text = Decoder.open(in)) {
      return new BifReader(new Tokenizer(new Source(name, options), text, Syntax.ANY)).read();
    } catch (IOException e) {
      throw TextFiles.cannot("read", name, e);
    }
  }
}
