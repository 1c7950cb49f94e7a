package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.AtomicFile;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * The envelope of a checkpoint: a magic line, the format version, the run's settings, the body, and
 * a CRC-32 of all that. A file that fails any check is refused and left alone.
 */
final class CheckpointFile {
  private static final byte[] MAGIC = "maxdens checkpoint\n".getBytes(StandardCharsets.US_ASCII);
  static final int VERSION = 3;

  private final Path file;
  private final IntFunction<List<String>> settings;

  /** The settings are given for each format version. */
  CheckpointFile(Path file, IntFunction<List<String>> settings) {
    this.file = file;
    this.settings = settings;
  }

  void save(Consumer<Archive> body) {
    try {
      AtomicFile.write(
          file,
          stream -> {
            CRC32 checksum = new CRC32();
            DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
            out.write(MAGIC);
            out.writeInt(VERSION);
            Archive archive = new DataArchive(null, out, VERSION);
            settings.apply(VERSION).forEach(archive::exchange);
            body.accept(archive);
            out.writeInt((int) checksum.getValue());
          });
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the checkpoint " + file + ": " + e, e);
    }
  }

  /** Restores {@code body} from the file, if there is one. */
  void restore(Consumer<Archive> body) {
    if (!Files.exists(file)) {
      return;
    }
    try (DataInputStream in = open()) {
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw refusal("it is not a maxdens checkpoint");
      }
      verifyChecksum();
      int version = in.readInt();
      if (version < 1 || version > VERSION) {
        throw refusal(
            "it has format version "
                + version
                + ", and this release reads versions 1 to "
                + VERSION);
      }
      Archive archive = new DataArchive(in, null, version);
      for (String setting : settings.apply(version)) {
        String saved = archive.exchange(setting);
        if (!saved.equals(setting)) {
          throw refusal(
              "it was made with " + abridge(saved) + ", but this run has " + abridge(setting));
        }
      }
      body.accept(archive);
    } catch (IOException e) {
      throw refusal("it cannot be read: " + e);
    }
  }

  BadInputException refusal(String reason) {
    return new BadInputException(
        "cannot resume from "
            + file
            + ": "
            + reason
            + ". The file is untouched; move it away to start afresh");
  }

  private void verifyChecksum() throws IOException {
    try (DataInputStream in = open()) {
      CRC32 checksum = new CRC32();
      for (long left = Files.size(file) - Integer.BYTES; left > 0; left -= 1 << 16) {
        checksum.update(in.readNBytes((int) Math.min(left, 1 << 16)));
      }
      if (in.readInt() != (int) checksum.getValue()) {
        throw refusal("it is damaged (wrong checksum)");
      }
    }
  }

  private DataInputStream open() throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
  }

  private static String abridge(String setting) {
    return setting.length() <= 200 ? setting : setting.substring(0, 200) + "...";
  }
}
