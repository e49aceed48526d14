package dev.sumac.internal.stored;

import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.internal.engine.CompiledModel;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Entries;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Purpose;
import dev.sumac.internal.program.Range;
import dev.sumac.internal.system.Heap;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Everything that a model jar says. Its data's body is a fixed part, which is all of format 1, and
 * then any number of sections:
 *
 * <pre>
 * name | network | declaration | range | program | the three parts for sums
 * tag | length in bytes | contents
 * ...
 * </pre>
 *
 * <p>A reader skips a section whose tag it does not know. So a new section needs no new format, as
 * long as the rest gives the right answers without it. {@link StoredCode} has the parts.
 */
public record StoredModel(
    Declaration declaration, Range range, Program program, Map<Purpose, StoredCode.Part> parts) {
  /** The version that this release writes; it reads this and all earlier ones. */
  public static final int FORMAT = 2;

  /** The manifest attribute that names the entry class. */
  public static final String ENTRY_CLASS = "Sumac-Model";

  /** The section of the variables' titles, positions and declared intervals. */
  private static final String DETAILS = "details";

  /** The section of the program's {@link Entries}, if it has any: their steps, then their slots. */
  private static final String ENTRIES = "entries";

  /** The classes of all the parts, each once. */
  public List<StoredCode.ClassFile> kernels() {
    Map<String, StoredCode.ClassFile> byName = new LinkedHashMap<>();
    for (StoredCode.Part first : parts.values()) {
      for (StoredCode.Part part = first; part != null; part = part.strips()) {
        part.kernels().forEach(kernel -> byName.put(kernel.name(), kernel));
      }
    }
    return List.copyOf(byName.values());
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
    StoredCode.writeSums(parts, out);
    out.putSection(DETAILS, () -> NetworkCodec.writeDetails(declaration.network(), out));
    if (program.entries().steps() > 0) {
      out.putSection(ENTRIES, () -> ProgramCodec.write(program.entries(), out));
    }
    StoredCode.writeSections(parts, out);
    return ModelFiles.withHeader(out.toBytes());
  }

  /** Reads, checks and links a model. */
  public static Model load(ModelFiles files) {
    return Heap.allocate(
        "the model " + files.source(),
        () -> {
          try {
            return read(new ByteReader(files.body()), files);
          } catch (IOException e) {
            throw ModelFiles.damaged(files.source(), e);
          }
        });
  }

  private static Model read(ByteReader in, ModelFiles files) throws IOException {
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
    StoredCode code = new StoredCode(program.constants(), in, files);
    Map<String, ByteReader> sections = in.getSections();
    code.addSections(sections, files);
    ByteReader details = sections.get(DETAILS);
    if (details != null) {
      network = NetworkCodec.readDetails(network, details);
    }
    ByteReader entries = sections.get(ENTRIES);
    if (entries != null) {
      program = program.with(new Entries(entries.getInt(), entries.getInts()));
    }
    return new CompiledModel(
        new Declaration(network, observable, target, given),
        new Range(range[0], range[1], range[2]),
        program,
        code);
  }
}
