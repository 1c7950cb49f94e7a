package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.maxdens.core.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MangledTablesTest {
  private static final List<String> TABLES =
      List.of(
          ".chain,.iteration,.draw,a,b\n1,1,1,0.5,2\n1,2,2,0.25,3\n2,1,3,1e-5,4\n2,2,4,7,NA\n",
          "# num_warmup = 1\n# save_warmup = 1\nlp__,x.1\n-1,2\n-3,4\n# done\n-5,6\n",
          "[ID: 1]\nGen\tLnL\ttree\n0\t-1,5\t(a,b);\n10\t-2,5\t(b,a);\n",
          "Type;s1;s2\nA[C>A]A;0,5;0,25\nA[C>A]C;0,5;0,75\n",
          "\"x\"\t\"y\"\n\"C>A:ACA\"\t3\t0\n\"C>A:ACC\"\t12.0\t1\n",
          "a 1 2\nb 3 4\n");
  private static final byte[] JUNK =
      "\"\"\n\n\r,,;\t #.-e'0\0\u00e9".getBytes(StandardCharsets.ISO_8859_1);
  private static final Catalogue SIGNATURES =
      Catalogue.of(List.of("A[C>A]A", "A[C>A]C"), List.of("s"), new double[][] {{0.5, 0.5}});

  @Property(seed = "1", tries = 5000)
  void giveAResultOrALocatedError(@ForAll long seed) throws IOException {
    Path file = Files.createTempFile("mangled", ".txt");
    try {
      Files.write(file, mangle(new Random(seed)));
      for (Runnable reader :
          List.<Runnable>of(
              () -> DrawFiles.read(List.of(file)),
              () -> Catalogue.readSignatures(file),
              () -> Catalogue.readCounts(file, SIGNATURES))) {
        Throwable thrown = catchThrowable(reader::run);
        if (thrown != null) {
          assertThat(thrown)
              .isInstanceOf(BadInputException.class)
              .hasMessageStartingWith(file.toString());
        }
      }
    } finally {
      Files.delete(file);
    }
  }

  private static byte[] mangle(RandomGenerator random) {
    byte[] bytes = TABLES.get(random.nextInt(TABLES.size())).getBytes(StandardCharsets.UTF_8);
    for (int edits = random.nextInt(1, 6); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int resume =
          Math.min(
              bytes.length,
              at + (random.nextInt(10) == 0 ? random.nextInt(80) : random.nextInt(3)));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, at);
      random.ints(random.nextInt(3), 0, JUNK.length).forEach(junk -> out.write(JUNK[junk]));
      out.write(bytes, resume, bytes.length - resume);
      bytes = out.toByteArray();
    }
    return bytes;
  }
}
