package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.assertClose;
import static dev.sumac.codegen.Checks.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.runtime.ModelJar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** A model jar after the changes that a shading tool makes to it. */
class ShadedJarTest {
  private Map<String, byte[]> generated = Map.of();

  @BeforeEach
  void generate(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("a.jar");
    Sumac.compilation(Samples.naiveBayes(2), Form.OPTIONS).writeJar(jar, "shop.Naive", false);
    generated = unzip(jar);
  }

  @Test
  void theEntryClassNamesEveryKernelSoThatMinimizingKeepsThem() {
    String entryClass = new String(generated.get("shop/Naive.class"), ISO_8859_1);
    assertThat(generated.keySet().stream().filter(path -> path.contains("_")))
        .hasSizeGreaterThan(2)
        .allSatisfy(path -> assertThat(entryClass).contains(path.replace(".class", "")));
  }

  @Test
  void aRelocatedModelAnswers() throws IOException {
    Model model = load(relocate(generated, "shop", "mall"));
    assertClose(model.query(Evidence.of("f0", "a")).probability("class", "x"), 0.27 / 0.34);
  }

  @Test
  void whatCannotWorkSaysWhatToChange() throws IOException {
    byte[] old = zip(relocate(unzip(Path.of("src/test/jars/format-1.jar")), "stored", "hidden"));
    assertRefused(
        () -> ModelJar.load(old, "old"), "generate it again, which also lets it be shaded");
    generated.remove("shop/Naive.sumac");
    byte[] stripped = zip(generated);
    assertRefused(() -> ModelJar.load(stripped, "new"), "keep all of shop/Naive*");
  }

  /** Moves a package to a name of the same length, and writes each class anew. */
  private static Map<String, byte[]> relocate(Map<String, byte[]> files, String from, String to) {
    Map<String, byte[]> moved = new TreeMap<>();
    files.forEach(
        (path, bytes) -> {
          byte[] changed = bytes;
          if (path.endsWith(".class")) {
            String renamed = new String(bytes, ISO_8859_1).replace(from + "/", to + "/");
            ClassWriter writer = new ClassWriter(0);
            new ClassReader(renamed.getBytes(ISO_8859_1)).accept(writer, 0);
            changed = writer.toByteArray();
          } else if (path.equals(JarFile.MANIFEST_NAME)) {
            changed = new String(bytes, UTF_8).replace(from, to).getBytes(UTF_8);
          }
          moved.put(path.replace(from, to), changed);
        });
    return moved;
  }

  private static Model load(Map<String, byte[]> files) throws IOException {
    return ModelJar.load(zip(files), "shaded");
  }

  private static Map<String, byte[]> unzip(Path jar) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        files.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
    return files;
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
