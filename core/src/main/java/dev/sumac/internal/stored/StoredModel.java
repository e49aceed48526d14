package dev.sumac.internal.stored;

import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.internal.engine.CompiledModel;
import dev.sumac.internal.kernels.KernelLoader;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Entries;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Range;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.system.Heap;
import dev.sumac.runtime.Kernel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Everything that a model jar says. Its data's body is a fixed part, which is all of format 1, and
 * then any number of sections:
 *
 * <pre>
 * name | network | declaration | range | program | scalar, incremental and vector parts
 * tag | length in bytes | contents
 * ...
 * </pre>
 *
 * <p>A reader skips a section whose tag it does not know. So a new section needs no new format, as
 * long as the rest gives the right answers without it.
 */
public record StoredModel(
    Declaration declaration,
    Range range,
    Program program,
    Part scalar,
    Part incremental,
    Part vector) {
  /** The version that this release writes; it reads this and all earlier ones. */
  public static final int FORMAT = 2;

  /** The manifest attribute that names the entry class. */
  public static final String ENTRY_CLASS = "Sumac-Model";

  /** The section of the variables' titles, positions and declared intervals. */
  private static final String DETAILS = "details";

  /** The section of the program's {@link Entries}, if it has any: their steps, then their slots. */
  private static final String ENTRIES = "entries";

  /** A class of a jar, by its name with dots. */
  public record ClassFile(String name, byte[] bytes) {
    /** Its path in the jar. */
    public String path() {
      return ModelFiles.pathOf(name, ".class");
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

  /** The classes of all the parts. */
  public List<ClassFile> kernels() {
    return parts().stream().flatMap(part -> part.kernels.stream()).toList();
  }

  private List<Part> parts() {
    return List.of(scalar, incremental, vector);
  }

  /** The contents of the data entry. */
  public byte[] toBytes() {
    ByteWriter out = new ByteWriter();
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
      writePart(part, out);
    }
    out.putSection(DETAILS, () -> NetworkCodec.writeDetails(declaration.network(), out));
    if (program.entries().steps() > 0) {
      out.putSection(ENTRIES, () -> ProgramCodec.write(program.entries(), out));
    }
    return ModelFiles.withHeader(out.toBytes());
  }

  private static void writePart(Part part, ByteWriter out) {
    ProgramCodec.write(part.schedule, out);
    out.putInt(part.kernels.size());
    for (ClassFile kernel : part.kernels) {
      out.putText(kernel.name);
      out.putInt(ModelFiles.checksum(kernel.bytes));
    }
  }

  /** Reads, checks and links a model. */
  public static Model load(ModelFiles files) {
    StoredModel stored =
        Heap.allocate(
            "the model " + files.source(),
            () -> {
              try {
                return read(new ByteReader(files.body()), files);
              } catch (IOException e) {
                throw ModelFiles.damaged(files.source(), e);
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

  private static StoredModel read(ByteReader in, ModelFiles files) throws IOException {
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
    Program program =
        ProgramCodec.readProgram(in, new Declaration(network, observable, target, given));
    Part scalar = readPart(in, files);
    Part incremental = readPart(in, files);
    Part vector = readPart(in, files);
    Map<String, ByteReader> sections = in.getSections();
    ByteReader details = sections.get(DETAILS);
    if (details != null) {
      network = NetworkCodec.readDetails(network, details);
    }
    ByteReader entries = sections.get(ENTRIES);
    if (entries != null) {
      program = program.with(new Entries(entries.getInt(), entries.getInts()));
    }
    return new StoredModel(
        new Declaration(network, observable, target, given),
        new Range(range[0], range[1], range[2]),
        program,
        scalar,
        incremental,
        vector);
  }

  private static Part readPart(ByteReader in, ModelFiles files) throws IOException {
    Schedule schedule = ProgramCodec.readSchedule(in);
    List<ClassFile> kernels = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      String name = in.getText();
      kernels.add(new ClassFile(name, files.kernel(name, in.getInt())));
    }
    return new Part(schedule, kernels);
  }
}
