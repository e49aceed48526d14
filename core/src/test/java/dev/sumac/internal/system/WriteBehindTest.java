package dev.sumac.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WriteBehindTest {
  @TempDir Path folder;

  @Test
  void writesEveryPartInOrder() throws IOException {
    Path file = Files.createFile(folder.resolve("parts"));
    try (OutputStream out = new WriteBehind(file, 2)) {
      out.write(new byte[] {1, 2, 3});
      out.write(4);
      out.write(new byte[] {9, 5, 6}, 1, 2);
    }
    assertThat(file).hasBinaryContent(new byte[] {1, 2, 3, 4, 5, 6});
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "an open file cannot be deleted")
  void aFailureInTheBackgroundIsThrownOnClosing() throws IOException {
    Path file = Files.createFile(folder.resolve("gone"));
    OutputStream out = new WriteBehind(file, 2);
    Files.delete(file);
    out.write(new byte[2]);
    assertThatThrownBy(out::close).isInstanceOf(NoSuchFileException.class);
  }
}
