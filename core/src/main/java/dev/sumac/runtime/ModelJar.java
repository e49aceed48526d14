package dev.sumac.runtime;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.internal.stored.StoredModel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/**
 * Loads generated models. Each call gives a new model with a class loader of its own, which is
 * unloaded when the model is dropped. A jar holds code, so load only jars that you trust.
 */
public final class ModelJar {
  private ModelJar() {}

  /**
   * Loads a jar that is not on the class path. The file is not kept open.
   *
   * @throws InvalidInputException if it is missing, damaged, or of a newer format
   */
  public static Model load(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException(file + ": no such file");
    }
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Manifest manifest = jar.getManifest();
      String entryClass =
          manifest == null ? null : manifest.getMainAttributes().getValue(StoredModel.ENTRY_CLASS);
      if (entryClass == null) {
        throw new InvalidInputException(file + " is not a Sumac model jar");
      }
      return StoredModel.load(file.toString(), entryClass, name -> open(jar, name));
    } catch (IOException e) {
      throw StoredModel.damaged(file.toString(), e);
    }
  }

  /**
   * Loads the model that belongs to a generated entry class, whose own {@code load()} calls this.
   *
   * @throws InvalidInputException if it is damaged, or of a newer format
   */
  public static Model load(Class<?> entryClass) {
    String name = entryClass.getName();
    return StoredModel.load(name, name, entry -> entryClass.getResourceAsStream("/" + entry));
  }

  private static @Nullable InputStream open(JarFile jar, String name) throws IOException {
    ZipEntry entry = jar.getEntry(name);
    return entry == null ? null : jar.getInputStream(entry);
  }
}
