package dev.maxdens.core.support;

import dev.maxdens.core.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Places to write to. Not API. */
public final class Folders {
  private Folders() {}

  /** Creates {@code folder} if need be, and proves that a file can be written there. */
  public static Path writable(Path folder) {
    try {
      Files.createDirectories(folder);
      new AtomicFile(folder.resolve("probe")).close();
      return folder;
    } catch (IOException e) {
      throw new BadInputException("cannot write to the folder " + folder + ": " + reason(e), e);
    }
  }

  /** Refuses {@code folder} if it holds anything by one of {@code names}. */
  public static void unused(Path folder, List<String> names) {
    for (String name : names) {
      if (Files.exists(folder.resolve(name))) {
        throw new BadInputException(
            folder.resolve(name)
                + " already exists and would be overwritten; choose another folder");
      }
    }
  }

  /**
   * Returns the file and the reason of the outermost of {@code failure}'s causes that names one.
   */
  public static String explain(IOException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof FileSystemException named && named.getFile() != null) {
        return named.getFile() + ": " + reason(named);
      }
    }
    return reason(failure);
  }

  /** Says in a few words why a file operation failed. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "a file is in its place";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
