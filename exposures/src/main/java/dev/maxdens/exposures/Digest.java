package dev.maxdens.exposures;

import dev.maxdens.formats.Catalogue;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 digest of text and numbers. */
final class Digest {
  private final MessageDigest sha;

  Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }

  /** Digests what a catalogue holds, so that saving its file another way changes nothing. */
  static String of(Catalogue catalogue) {
    Digest digest = new Digest();
    catalogue.channels().forEach(digest::add);
    for (String name : catalogue.names()) {
      double[] values = catalogue.values(name);
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
      bytes.asDoubleBuffer().put(values);
      digest.add(name).sha.update(bytes);
    }
    return "sha256:" + digest.hex();
  }

  Digest add(String text) {
    sha.update((text + "\0").getBytes(StandardCharsets.UTF_8));
    return this;
  }

  String hex() {
    return HexFormat.of().formatHex(sha.digest());
  }
}
