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
          "a 1 2\nb[1,2] 3 4\n",
          "chain,draw,k,group,theta\n0,0,1,north,1.5\n0,0,2,south,2.5\n0,1,1,north,3.5\n0,1,2,south,4.5\n",
          "\"\",\"chain1.mu\",\"chain2.mu\"\n\"1\",0.5,#N/A\n#DIV/0!,1,2\n",
          "chain,draw,warmup,mu,lp__\n0,-1,1,4,-7\n0,0,0,2,-5\n1,-1,1,3,-6\n1,0,0,1,-4\n",
          "iteration,chain,mu,is_accept,numerical_error\n1,1,0.5,true,0\n2,1,0.7,true,1\n",
          "chain,draw,\"('posterior', 'b')\",\"('sample_stats', 'diverging')\"\n0,0,1,False\n0,1,2,True\n",
          "Sample\ta\ta\tb\n0\t1\t2\t\t3\n10\t4\t5\t\t6\n",
          "state\tx\n0\t1\t-\n10\t2\t0.4 hours\n",
          "# method = variational\nlp__,log_g__,z.1.real,t:1\n0,0,1,2\n0,1,3,4\n# method = sample\nlp__,log_g__,z.1.real,t:1\n0,1,5,6\n",
          "Strand,Type,Context,s\nT,C>A,ACA,1\nU,C>A,ACA,0\nT,C>A,ACC,0\n",
          "Type,Subtype,Size,Repeats,s\nDEL,C,1,0,0.5\nDEL,MH,5+,5+,0.5\n",
          "id,ACAA,C_A.ACC\nt,3,4\n");
  private static final byte[] JUNK =
      "\"\"\n\n\r,,;\t #.-e'0\0\u00e9".getBytes(StandardCharsets.ISO_8859_1);
  private static final Catalogue SIGNATURES =
      Catalogue.of(List.of("A[C>A]A", "A[C>A]C"), List.of("s"), new double[][] {{0.5, 0.5}});

  @Property(seed = "1", tries = 6000)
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
