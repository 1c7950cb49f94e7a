package dev.maxdens.exposures;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps the jobs that share a folder from writing its tables at once, where that can be done. */
final class FolderLock {
  /** Work on the folder. */
  interface Work {
    void run() throws IOException;
  }

  /** Takes a lock that lasts until the channel closes. */
  interface Locker {
    void lock(FileChannel channel) throws IOException;
  }

  private FolderLock() {}

  /** Does {@code work}, and returns whether that was under a lock. Lustre often has none. */
  static boolean exclusively(Path root, Locker locker, Work work) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            root.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      boolean locked = true;
      try {
        locker.lock(channel);
      } catch (IOException | UnsupportedOperationException e) {
        locked = false;
      }
      work.run();
      return locked;
    }
  }

  static boolean exclusively(Path root, Work work) throws IOException {
    return exclusively(root, FileChannel::lock, work);
  }
}
