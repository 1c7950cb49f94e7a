package dev.maxdens.core.support;

import dev.maxdens.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * A folder that appears whole or not at all: filled beside its place, and then renamed. Not API.
 */
public final class AtomicFolder {
  /** Fills a folder. */
  @FunctionalInterface
  public interface Content {
    /** Writes into {@code draft}, which is empty. */
    void writeTo(Path draft) throws IOException;
  }

  private final Path given;
  private final Path folder;

  /** Checks that {@code folder} is absent or empty, and that its parent can be written to. */
  public AtomicFolder(Path folder) throws IOException {
    given = folder;
    this.folder = Files.exists(folder) ? folder.toRealPath() : folder.toAbsolutePath().normalize();
    requireFree();
    Folders.writable(Objects.requireNonNull(this.folder.getParent()));
  }

  private void requireFree() throws IOException {
    boolean free = !Files.exists(folder, LinkOption.NOFOLLOW_LINKS);
    if (Files.isDirectory(folder)) {
      try (Stream<Path> entries = Files.list(folder)) {
        free = entries.findAny().isEmpty();
      }
    }
    if (!free) {
      throw new BadInputException(
          given + " already exists, and is not an empty folder; choose another --out");
    }
  }

  /**
   * Writes the folder. If its place has been taken meanwhile, the error says where the results are.
   */
  public void write(Content content) throws IOException {
    String name =
        folder.getFileName()
            + "."
            + Long.toHexString(ThreadLocalRandom.current().nextLong())
            + ".part";
    Path draft = Files.createDirectory(folder.resolveSibling("." + name));
    try {
      content.writeTo(draft);
    } catch (IOException | RuntimeException e) {
      try (Stream<Path> entries = Files.walk(draft)) {
        for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(entry);
        }
      }
      throw e;
    }
    try {
      requireFree();
      Files.deleteIfExists(folder);
      Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    } catch (BadInputException | IOException e) {
      throw new BadInputException(
          "the results could not be put in " + given + ", and are in " + draft, e);
    }
  }
}
