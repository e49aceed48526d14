package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.assertClose;
import static dev.sumac.codegen.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Posterior;
import dev.sumac.core.Variable;
import dev.sumac.runtime.ModelJar;
import dev.sumac.search.MapSearch;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writing a model jar and loading it. */
class JarTest {
  private static final Network NETWORK = Samples.naiveBayes(2);
  private static final Evidence EVIDENCE = Evidence.of("f0", "a");

  @TempDir Path folder;

  private Path write(String file, boolean standalone) {
    Path jar = folder.resolve(file);
    Sumac.compilation(NETWORK, Form.OPTIONS).writeJar(jar, "shop.Naive", standalone);
    return jar;
  }

  private Path edited(String entry, Consumer<byte[]> edit) throws IOException {
    Path jar = write("edited.jar", false);
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      byte[] bytes = Files.readAllBytes(zip.getPath(entry));
      edit.accept(bytes);
      Files.write(zip.getPath(entry), bytes);
    }
    return jar;
  }

  @Provide
  Arbitrary<Scenario> scenarios() {
    return Generators.scenarios(Generators.networks());
  }

  @Property(seed = "7", tries = 150)
  void aLoadedModelGivesTheSameBits(@ForAll("scenarios") Scenario scenario, @ForAll Form form)
      throws IOException {
    Compilation compilation = form.compile(scenario.network(), Form.OPTIONS);
    Path jar = Files.createTempFile("model", ".jar");
    compilation.writeJar(jar, "Stored", false);
    Model loaded = ModelJar.load(jar);
    Files.delete(jar);

    assertThat(loaded.network()).isEqualTo(scenario.network());
    Posterior expected = compilation.model().query(scenario.evidence());
    Posterior actual = loaded.query(scenario.evidence());
    assertThat(actual.log10Evidence()).isEqualTo(expected.log10Evidence());
    if (expected.isPossible()) {
      for (Variable variable : loaded.targets()) {
        assertThat(actual.marginal(variable.name())).isEqualTo(expected.marginal(variable.name()));
      }
    }
    assertThat(MapSearch.mpe().run(loaded, scenario.evidence()).top())
        .isEqualTo(MapSearch.mpe().run(compilation.model(), scenario.evidence()).top());
  }

  @Test
  void theSameInputGivesTheSameBytes() {
    assertThat(write("a.jar", false)).hasSameBinaryContentAs(write("b.jar", false));
    assertThat(write("c.jar", true)).hasSameBinaryContentAs(write("d.jar", true));
  }

  @Test
  void theManifestHasTheFormatAndTheFingerprint() throws IOException {
    try (JarFile jar = new JarFile(write("a.jar", false).toFile())) {
      var attributes = jar.getManifest().getMainAttributes();
      assertThat(attributes.getValue("Sumac-Format")).isEqualTo("3");
      assertThat(attributes.getValue("Sumac-Fingerprint")).isEqualTo(NETWORK.fingerprint());
    }
  }

  @Test
  void aStandaloneJarBundlesTheQuestions() throws IOException {
    try (JarFile jar = new JarFile(write("a.jar", true).toFile())) {
      assertThat(jar.stream().map(JarEntry::getName))
          .contains(
              "dev/sumac/question/Joint.class",
              "dev/sumac/question/Sampler.class",
              "dev/sumac/question/Explanation.class");
    }
  }

  @Test
  void aJarLoadsFromItsBytes() throws IOException {
    Model model = ModelJar.load(Files.readAllBytes(write("a.jar", true)), "the upload");
    assertClose(model.query(EVIDENCE).probability("class", "x"), 0.27 / 0.34);
    assertRefused(
        () -> ModelJar.load(new byte[9], "the upload"), "the upload is not a Sumac model");
  }

  @Test
  void aNewerFormatAsksForAnUpgrade() throws IOException {
    Path jar = edited("shop/Naive.sumac", bytes -> bytes[4]++);
    assertRefused(() -> ModelJar.load(jar), "has format 4, which is newer");
  }

  @Test
  void changedDataOrCodeIsRefused() throws IOException {
    for (String entry : new String[] {"shop/Naive.sumac", "shop/Naive_Straight_0.class"}) {
      Path jar = edited(entry, bytes -> bytes[bytes.length / 2]++);
      assertRefused(() -> ModelJar.load(jar), entry + " fails its checksum");
    }
  }

  @Test
  void aDamagedFileIsRefusedOrStillRight() throws IOException {
    Path jar = write("a.jar", false);
    byte[] whole = Files.readAllBytes(jar);
    int refused = 0;
    for (int at = 0; at < whole.length; at += 7) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 0x14;
      Files.write(jar, at % 5 == 0 ? Arrays.copyOf(whole, at) : flipped);
      try {
        Model model =
            at % 2 == 0 ? ModelJar.load(jar) : ModelJar.load(Files.readAllBytes(jar), "a.jar");
        assertClose(model.query(EVIDENCE).probability("class", "x"), 0.27 / 0.34);
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining("a.jar");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(whole.length / 7 / 2);
  }

  @Test
  void aFailedWriteLeavesTheEarlierFileAlone() throws IOException {
    Path jar = Files.writeString(folder.resolve("a.jar"), "earlier");
    Compilation compilation = Sumac.compilation(NETWORK, Form.OPTIONS);
    assertRefused(
        () -> compilation.writeJar(jar, "shop.1st", false), "not a valid Java class name");
    assertRefused(() -> compilation.writeJar(jar, "java.Model", false), "reserved package");
    assertRefused(
        () -> compilation.writeJar(folder.resolve("no/b.jar"), "B", false),
        "b.jar: cannot write: no such file or folder");
    assertThat(jar).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("a.jar");
  }
}
