package dev.maxdens.models.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Progress;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.Scale;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.targets.BetaMixture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {

  @TempDir Path folder;

  /** A model with every kind of move, so that every kind of state must be saved. */
  private static Sampler sampler(double tilt) {
    Model model = new Model();
    ProposalFactory<Probability> split = Proposals.maxDensity(Scale.concentration(5));
    Block<Probability> p =
        model.probability(
            "p", Probability.of(0.3), Kernel.mix(List.of(Proposals.auto(), split), 3, 1));
    Block<Simplex> w =
        model.simplex(
            "w",
            Simplex.uniform(3),
            Kernel.cycle(
                List.of(
                    SimplexMoves.auto(),
                    SimplexMoves.pairs(split),
                    SimplexMoves.oneAgainstRest(split))));
    Block<double[]> x = model.reals("x", 0, 0);
    model
        .term(v -> BetaMixture.C.logDensity(v.get(p)) + tilt * v.get(w).log(0))
        .term(
            v ->
                v.get(x)[0] > 2
                    ? Double.NaN
                    : -Math.pow(v.get(x)[0], 2) - Math.pow(v.get(x)[1] - v.get(x)[0], 2),
            x);
    return model
        .sampler()
        .chains(2)
        .dispersedStarts()
        .warmUp(400)
        .thin(2)
        .draws(100)
        .until(draws -> 300.0 / draws.length(), 1000);
  }

  private static void assertSame(Run actual, Run expected) {
    assertThat(actual).hasToString(expected.toString());
    expected
        .draws()
        .variables()
        .forEach(
            variable ->
                assertThat(actual.draws().stored(variable.name()))
                    .isDeepEqualTo(expected.draws().stored(variable.name())));
  }

  /** Runs until {@code steps} are done, and saves there. */
  private static Run runTo(long steps, Path file) {
    AtomicLong done = new AtomicLong();
    return sampler(-0.9)
        .checkpoint(file, Duration.ofDays(1))
        .onProgress(progress -> done.set(progress.steps()))
        .cancelWhen(() -> done.get() >= steps)
        .run();
  }

  @Test
  void aRunBrokenOffAgainAndAgainGivesTheSameDraws() {
    Path file = folder.resolve("run");
    Run run = runTo(0, file);
    for (int steps = 7; run.outcome() == Run.Outcome.CANCELLED; steps += 37) {
      run = runTo(steps, file);
    }
    assertSame(run, sampler(-0.9).run());
    assertSame(runTo(Long.MAX_VALUE, file), run);
  }

  /** The process that is killed: it saves after every round, and waits once well under way. */
  public static void main(String[] arguments) {
    sampler(-0.9)
        .checkpoint(Path.of(arguments[0]), Duration.ZERO)
        .onProgress(
            progress -> {
              if (progress.steps() > 400) {
                System.out.println("under way");
                new CompletableFuture<Void>().join();
              }
            })
        .run();
  }

  @Test
  void aRunKilledWithSigkillResumesBitForBit() throws IOException, InterruptedException {
    Path file = folder.resolve("run");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                file.toString())
            .start();
    assertThat(process.inputReader().readLine()).isEqualTo("under way");
    assertThat(process.destroyForcibly().waitFor()).isNotZero();
    List<Progress> reports = new ArrayList<>();
    assertSame(
        sampler(-0.9).checkpoint(file, Duration.ofDays(1)).onProgress(reports::add).run(),
        sampler(-0.9).run());
    assertThat(reports.get(0).steps()).isGreaterThan(100);
  }

  @Test
  void aDamagedOrMismatchedFileIsRefusedAndLeftInPlace() throws IOException {
    Path file = folder.resolve("run");
    runTo(500, file);
    byte[] good = Files.readAllBytes(file);
    assertRefused(sampler(-0.9).seed(2), file, good, "seed 1, but this run has seed 2");
    assertRefused(sampler(-0.9).chains(3), file, good, "chains 2");
    assertRefused(sampler(-0.8), file, good, "another target");
    byte[] flipped = good.clone();
    flipped[good.length / 2] ^= 1;
    assertRefused(sampler(-0.9), file, flipped, "damaged");
    assertRefused(sampler(-0.9), file, Arrays.copyOf(good, good.length - 9), "damaged");
    assertRefused(sampler(-0.9), file, new byte[0], "not a maxdens checkpoint");
    ByteBuffer newer = ByteBuffer.wrap(good).putInt("maxdens checkpoint\n".length(), 99);
    CRC32 checksum = new CRC32();
    checksum.update(good, 0, good.length - 4);
    assertRefused(
        sampler(-0.9),
        file,
        newer.putInt(good.length - 4, (int) checksum.getValue()).array(),
        "format version 99");
  }

  private static void assertRefused(Sampler sampler, Path file, byte[] bytes, String cause)
      throws IOException {
    Files.write(file, bytes);
    assertThatThrownBy(sampler.checkpoint(file, Duration.ZERO)::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
    assertThat(file).hasBinaryContent(bytes);
  }

  @Test
  void aVersionOneCheckpointFromWarmUpGoesOnRepeatably() throws IOException {
    Path file = StoredCheckpointsTest.copy("version-1", folder);
    runTo(0, file);
    Run unbroken = runTo(Long.MAX_VALUE, Files.copy(file, folder.resolve("twin")));
    assertThat(unbroken.outcome()).isEqualTo(Run.Outcome.COMPLETED);

    // Broken off while it tunes again, it gives the same draws.
    AtomicLong rounds = new AtomicLong();
    sampler(-0.9)
        .checkpoint(file, Duration.ofDays(1))
        .cancelWhen(() -> rounds.incrementAndGet() > 5)
        .run();
    assertSame(runTo(Long.MAX_VALUE, file), unbroken);
  }
}
