package dev.sumac.codegen.internal.jar;

import dev.sumac.core.InvalidInputException;
import dev.sumac.internal.stored.ModelFiles;
import dev.sumac.internal.stored.StoredCode.ClassFile;
import dev.sumac.internal.stored.StoredModel;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.module.ModuleDescriptor;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a model jar. Its entries are sorted and undated, so its bytes are reproducible. */
public final class JarWriter {
  private static final LocalDateTime NO_DATE = LocalDateTime.of(1980, 2, 1, 0, 0);

  /** The tables are large and regular: harder compression takes long and gains little. */
  private static final int COMPRESSION = 2;

  private final byte[] manifest;
  private final SortedMap<String, byte[]> entries = new TreeMap<>();

  /**
   * Gathers a jar's entries.
   *
   * @param code gives the model, with this prefix on the names of its classes
   */
  public JarWriter(Function<String, StoredModel> code, String entryClass, boolean standalone)
      throws IOException {
    checkName(entryClass);
    StoredModel stored = code.apply(entryClass + "_");
    manifest = manifest(entryClass, stored);
    entries.put(ModelFiles.dataPath(entryClass), stored.toBytes());
    add(EntryClass.generate(entryClass, stored.kernels()));
    stored.kernels().forEach(this::add);
    if (standalone) {
      entries.putAll(RuntimeClasses.read());
    }
  }

  /** Writes the jar, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
    zip.setLevel(COMPRESSION);
    write(zip, JarFile.MANIFEST_NAME, manifest);
    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
      write(zip, entry.getKey(), entry.getValue());
    }
    zip.finish();
    zip.flush();
  }

  private static void write(ZipOutputStream zip, String path, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(path);
    entry.setTimeLocal(NO_DATE);
    zip.putNextEntry(entry);
    zip.write(bytes);
    zip.closeEntry();
  }

  private void add(ClassFile file) {
    entries.put(file.path(), file.bytes());
  }

  private static void checkName(String name) {
    try {
      // Module names follow the same rules as class names.
      ModuleDescriptor.newAutomaticModule(name).build();
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("'" + name + "' is not a valid Java class name", e);
    }
    String path = name.replace('.', '/');
    if (path.startsWith("java/") || RuntimeClasses.FOLDERS.stream().anyMatch(path::startsWith)) {
      throw new InvalidInputException("the class name '" + name + "' is in a reserved package");
    }
  }

  private static byte[] manifest(String entryClass, StoredModel stored) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    if (entryClass.contains(".")) {
      attributes.putValue(
          "Automatic-Module-Name", entryClass.substring(0, entryClass.lastIndexOf('.')));
    }
    attributes.putValue(StoredModel.ENTRY_CLASS, entryClass);
    attributes.putValue("Sumac-Format", Integer.toString(StoredModel.FORMAT));
    attributes.putValue("Sumac-Fingerprint", stored.declaration().network().fingerprint());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    manifest.write(bytes);
    return bytes.toByteArray();
  }
}
