package dev.sumac.internal.stored;

import java.util.ArrayList;
import java.util.BitSet;
import dev.sumac.internal.schedule.Call;
import java.util.HashMap;
import java.io.IOException;
import dev.sumac.internal.schedule.KernelCall;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import dev.sumac.internal.schedule.StraightCode;
import java.util.stream.Stream;
import java.util.function.Supplier;

/**
 * The straight-line code of a model jar. Each set of maximized variables has a section, such as
 * "straight {1, 4}", with the classes of the upward and then of the downward pass. A class is given
 * by its name and its checksum.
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

  /** The kernels of both passes, each to be called once, in this order. */
  public record Classes(List<ClassFile> upward, List<ClassFile> downward) {
    /** Those of both passes. */
    public List<ClassFile> all() {
      return Stream.concat(upward.stream(), downward.stream()).toList();
    }

    /** Defines the classes. They are unloaded once the calls are dropped. */
    public Calls load() {
      KernelLoader loader = new KernelLoader();
      return new Calls(calls(upward, loader), calls(downward, loader));
    }

    private static List<Call> calls(List<ClassFile> files, KernelLoader loader) {
      List<Call> calls = new ArrayList<>();
      for (ClassFile file : files) {
        calls.add(new KernelCall(loader.define(file.bytes)));
      }
      return calls;
    }
  }

  private final ModelFiles files;

  /** By the text of the set of maximized variables. */
  private final Map<String, Supplier<Calls>> known = new HashMap<>();

  StoredCode(ModelFiles files) {
    this.files = files;
  }

  static void write(BitSet maximized, Classes classes, ByteWriter out) {
    out.putSection(
        TAG + maximized,
        () -> {
          write(classes.upward, out);
          write(classes.downward, out);
        });
  }

  private static void write(List<ClassFile> kernels, ByteWriter out) {
    out.putInt(kernels.size());
    for (ClassFile kernel : kernels) {
      out.putText(kernel.name);
      out.putInt(ModelFiles.checksum(kernel.bytes));
    }
  }

  /** Takes those of the sections that hold code, and returns them all. */
  Map<String, ByteReader> read(Map<String, ByteReader> sections) throws IOException {
    for (Map.Entry<String, ByteReader> section : sections.entrySet()) {
      if (section.getKey().startsWith(TAG)) {
        ByteReader in = section.getValue();
        Classes classes = new Classes(readClasses(in), readClasses(in));
        add(section.getKey().substring(TAG.length()), classes::load);
      }
    }
    return sections;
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

  void add(String maximized, Supplier<Calls> code) {
    known.put(maximized, code);
  }

  @Override
  public Optional<Calls> load(BitSet maximized) {
    return Optional.ofNullable(known.get(maximized.toString())).map(Supplier::get);
  }
}
