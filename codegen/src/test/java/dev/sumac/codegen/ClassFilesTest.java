package dev.sumac.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.codegen.internal.link.CodeLimits;
import dev.sumac.compiler.internal.build.Thresholds;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.internal.schedule.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The generated classes themselves. */
class ClassFilesTest {
  @TempDir Path folder;

  /** Straight-line code with more constants and slots than one class or a short index can hold. */
  @Test
  void everyMethodIsShortEnoughForTheJit() throws IOException {
    Network network = Samples.grid(4, 7, 8);
    CodeLimits unlimited =
        new CodeLimits(1 << 30, 1 << 30, CodeLimits.DEFAULT.methodBytes(), Limits.DEFAULT);
    Compilation compilation =
        Compilation.of(network, Form.OPTIONS, new Thresholds(1 << 20, 1), unlimited);
    assertThat(compilation.statistics().operations()).isGreaterThan(65_535);
    compilation.dumpClasses(folder);
    List<Integer> sizes = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        addMethodSizes(Files.readAllBytes(file), sizes);
      }
    }
    assertThat(sizes).allMatch(size -> size < 8000).anyMatch(size -> size > 6000);

    Evidence evidence = Evidence.of("v15", "s2");
    Checks.assertClose(
        compilation.model().query(evidence).probability("v0", "s1"),
        Sumac.compile(network, Form.OPTIONS).query(evidence).probability("v0", "s1"));
  }

  private static void addMethodSizes(byte[] classFile, List<Integer> sizes) {
    ClassVisitor measuring =
        new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] thrown) {
            return new MethodVisitor(
                api, super.visitMethod(access, name, type, signature, thrown)) {
              @Override
              public void visitMaxs(int stack, int locals) {
                Label end = new Label();
                visitLabel(end);
                sizes.add(end.getOffset());
              }
            };
          }
        };
    new ClassReader(classFile).accept(measuring, 0);
  }

  @Test
  void theListingShowsParametersInlined() throws IOException {
    StringBuilder listing = new StringBuilder();
    Sumac.compilation(Samples.naiveBayes(1), Form.OPTIONS).disassemble(listing);
    assertThat(listing).contains("extends dev/sumac/runtime/Kernel", "LDC 0.27", "DMUL");
  }

  @Test
  void aModelWithoutClassesListsItsSchedule() throws IOException {
    StringBuilder listing = new StringBuilder();
    Form.TABLES.compile(Samples.grid(3, 5), Form.OPTIONS).disassemble(listing);
    assertThat(listing).startsWith("upward\n").contains("downward\n", " matrices of ");
  }
}
