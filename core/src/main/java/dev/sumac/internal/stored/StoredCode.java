package dev.sumac.internal.stored;

import dev.sumac.internal.passes.Passes;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.schedule.Call;
import dev.sumac.internal.schedule.KernelCall;
import dev.sumac.internal.schedule.StraightCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The straight-line code of a model jar. Each set of maximized variables has a section, such as
 * "straight {1, 4}", with the stretches of the upward and then of the downward pass. A class is
 * given by its name and its checksum.
 */
public final class StoredCode implements StraightCode {
  private static final String TAG = "straight ";

  /** A class of a jar, by its name with dots. */
  public record ClassFile(String name, byte[] bytes) {
    /** Its path in the jar. */
    public String path() {
      return ModelFiles.pathOf(name, ".class");
    }
  }

  private final ModelFiles files;

  /** By the text of the set of maximized variables. */
  private final Map<String, Supplier<Passes<Call>>> known = new HashMap<>();

  StoredCode(ModelFiles files) {
    this.files = files;
  }

  /** Defines some classes. They are unloaded once their calls are dropped. */
  public static Passes<Call> define(Passes<ClassFile> classes) {
    KernelLoader loader = new KernelLoader();
    return classes.map(file -> new KernelCall(loader.define(file.bytes)));
  }

  static void write(BitSet maximized, Passes<ClassFile> classes, ByteWriter out) {
    out.putSection(
        TAG + maximized,
        () -> {
          write(classes.upward(), out);
          write(classes.downward(), out);
        });
  }

  private static void write(List<Stretch<ClassFile>> pass, ByteWriter out) {
    out.putInt(pass.size());
    for (Stretch<ClassFile> stretch : pass) {
      out.putInt(stretch.kernels().size());
      for (ClassFile kernel : stretch.kernels()) {
        out.putText(kernel.name);
        out.putInt(ModelFiles.checksum(kernel.bytes));
      }
      ProgramCodec.writeInstructions(stretch.tables(), out);
      out.putInts(stretch.tables().stream().mapToInt(Instruction::span).toArray());
    }
  }

  /** Takes those of the sections that hold code, and returns them all. */
  Map<String, ByteReader> read(Map<String, ByteReader> sections) throws IOException {
    for (Map.Entry<String, ByteReader> section : sections.entrySet()) {
      if (section.getKey().startsWith(TAG)) {
        ByteReader in = section.getValue();
        Passes<ClassFile> classes = new Passes<>(readPass(in), readPass(in));
        add(section.getKey().substring(TAG.length()), () -> define(classes));
      }
    }
    return sections;
  }

  private List<Stretch<ClassFile>> readPass(ByteReader in) throws IOException {
    List<Stretch<ClassFile>> pass = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      List<ClassFile> kernels = readClasses(in);
      List<Instruction> tables = ProgramCodec.readInstructions(in);
      int[] spans = in.getInts();
      for (int t = 0; t < spans.length; t++) {
        tables.set(t, tables.get(t).withSpan(spans[t]));
      }
      pass.add(new Stretch<>(kernels, tables));
    }
    return pass;
  }

  /** Reads a list of classes, and fetches and checks each. */
  List<ClassFile> readClasses(ByteReader in) throws IOException {
    List<ClassFile> kernels = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      String name = in.getText();
      kernels.add(new ClassFile(name, files.kernel(name, in.getInt())));
    }
    return kernels;
  }

  void add(String maximized, Supplier<Passes<Call>> code) {
    known.put(maximized, code);
  }

  @Override
  public Optional<Passes<Call>> load(BitSet maximized) {
    return Optional.ofNullable(known.get(maximized.toString())).map(Supplier::get);
  }
}
