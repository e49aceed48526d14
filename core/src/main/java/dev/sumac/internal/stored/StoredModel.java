package dev.sumac.internal.stored;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.internal.engine.CompiledModel;
import dev.sumac.internal.kernels.KernelLoader;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Range;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.system.Heap;
import dev.sumac.runtime.Kernel;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a model jar says. The JDK does not check a jar's own checksums when it reads an
 * entry, so the data has one, and has one for each kernel's class.
 */
public record StoredModel(
    Declaration declaration,
    Range range,
    Program program,
    Part scalar,
    Part incremental,
    Part vector) {
  /** The version that this release writes; it reads this and all earlier ones. */
  public static final int FORMAT = 1;

  /** The manifest attribute that names the entry class. */
  public static final String ENTRY_CLASS = "Sumac-Model";

  /** "SUMC", read as a little-endian int. */
  private static final int MAGIC = 0x434d5553;

  private static final int HEADER_BYTES = 4 * Integer.BYTES;

  /** A class of a jar, by its name with dots. */
  public record ClassFile(String name, byte[] bytes) {
    /** Its path in the jar. */
    public String path() {
      return pathOf(name, ".class");
    }
  }

  /** A schedule and its kernels. */
  public record Part(Schedule schedule, List<ClassFile> kernels) {
    LinkedSchedule link() {
      KernelLoader loader = new KernelLoader();
      List<Kernel> loaded = new ArrayList<>();
      for (ClassFile kernel : kernels) {
        loaded.add(loader.define(kernel.bytes));
      }
      return new LinkedSchedule(schedule, loaded);
    }
  }

  /** The entries of a jar. */
  public interface Entries {
    /** The entry at a path; null if there is none. */
    @Nullable InputStream open(String path) throws IOException;
  }

  /** The path of the data that belongs to an entry class. */
  public static String dataPath(String entryClass) {
    return pathOf(entryClass, ".sumac");
  }

  /** The classes of all the parts. */
  public List<ClassFile> kernels() {
    return parts().stream().flatMap(part -> part.kernels.stream()).toList();
  }

  private List<Part> parts() {
    return List.of(scalar, incremental, vector);
  }

  /** The contents of the data entry. */
  public byte[] toBytes() {
    Output out = new Output();
    out.putText(declaration.network().name());
    NetworkCodec.write(declaration.network(), out);
    for (int v = 0; v < declaration.given().length; v++) {
      out.putFlag(declaration.observable()[v]);
      out.putFlag(declaration.target()[v]);
      out.putInt(declaration.given()[v]);
    }
    out.putDoubles(range.log10Scale(), range.log2Gain(), range.log2Least());
    ProgramCodec.write(program, out);
    for (Part part : parts()) {
      ProgramCodec.write(part.schedule, out);
      out.putInt(part.kernels.size());
      for (ClassFile kernel : part.kernels) {
        out.putText(kernel.name);
        out.putInt(checksum(kernel.bytes));
      }
    }
    byte[] body = out.toBytes();
    Output header = new Output();
    for (int value : new int[] {MAGIC, FORMAT, body.length, checksum(body)}) {
      header.putInt(value);
    }
    byte[] all = Arrays.copyOf(header.toBytes(), HEADER_BYTES + body.length);
    System.arraycopy(body, 0, all, HEADER_BYTES, body.length);
    return all;
  }

  /**
   * Reads, checks and links a model.
   *
   * @param source what to call it in a message
   */
  public static Model load(String source, String entryClass, Entries entries) {
    StoredModel stored =
        Heap.allocate(
            "the model " + source,
            () -> {
              try {
                return read(new Input(body(source, dataPath(entryClass), entries)), entries);
              } catch (IOException e) {
                throw damaged(source, e);
              }
            });
    return new CompiledModel(
        stored.declaration,
        stored.range,
        stored.program,
        stored.scalar.link(),
        stored.incremental::link,
        stored.vector::link);
  }

  /** The error for a jar that cannot be read. */
  public static InvalidInputException damaged(String source, IOException cause) {
    return new InvalidInputException(
        "the model " + source + " is damaged (" + cause.getMessage() + "); generate it again",
        cause);
  }

  private static byte[] body(String source, String path, Entries entries) throws IOException {
    try (InputStream stream = open(entries, path)) {
      byte[] start = stream.readNBytes(HEADER_BYTES);
      Input header = new Input(start);
      int format = start.length == HEADER_BYTES && header.getInt() == MAGIC ? header.getInt() : 0;
      if (format > FORMAT) {
        throw new InvalidInputException(
            "the model %s has format %s, which is newer than this Sumac reads (%s); upgrade Sumac"
                .formatted(source, format, FORMAT));
      }
      if (format < 1) {
        throw new IOException(path + " has no header");
      }
      // The length is not trusted yet, and readNBytes allocates only for what is really there.
      return checked(path, stream.readNBytes(Math.max(0, header.getInt())), header.getInt());
    }
  }

  private static StoredModel read(Input in, Entries entries) throws IOException {
    Network network = NetworkCodec.read(in.getText(), in);
    int count = network.variables().size();
    boolean[] observable = new boolean[count];
    boolean[] target = new boolean[count];
    int[] given = new int[count];
    for (int v = 0; v < count; v++) {
      observable[v] = in.getFlag();
      target[v] = in.getFlag();
      given[v] = in.getInt();
    }
    double[] range = in.getDoubles();
    return new StoredModel(
        new Declaration(network, observable, target, given),
        new Range(range[0], range[1], range[2]),
        ProgramCodec.readProgram(in),
        readPart(in, entries),
        readPart(in, entries),
        readPart(in, entries));
  }

  private static Part readPart(Input in, Entries entries) throws IOException {
    Schedule schedule = ProgramCodec.readSchedule(in);
    List<ClassFile> kernels = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      String name = in.getText();
      String path = pathOf(name, ".class");
      try (InputStream stream = open(entries, path)) {
        kernels.add(new ClassFile(name, checked(path, stream.readAllBytes(), in.getInt())));
      }
    }
    return new Part(schedule, kernels);
  }

  private static InputStream open(Entries entries, String path) throws IOException {
    InputStream stream = entries.open(path);
    if (stream == null) {
      throw new IOException(path + " is missing");
    }
    return stream;
  }

  private static byte[] checked(String path, byte[] bytes, int expected) throws IOException {
    if (bytes.length == 0 || checksum(bytes) != expected) {
      throw new IOException(path + " fails its checksum");
    }
    return bytes;
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private static String pathOf(String className, String extension) {
    return className.replace('.', '/') + extension;
  }
}
