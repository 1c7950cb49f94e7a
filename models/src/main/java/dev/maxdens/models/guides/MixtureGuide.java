package dev.maxdens.models.guides;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.models.families.Categorical;
import dev.maxdens.models.families.ContinuousMixture;
import dev.maxdens.models.geometry.Guess;
import dev.maxdens.models.geometry.Pull;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.state.Changes;
import dev.maxdens.models.state.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The guide of a number whose prior is a mixture: a normal for each part, given the data. A jump
 * picks any part alike, so it crosses between a spike and a slab. A carried number stays in a part,
 * which is drawn by its responsibility for it.
 */
public record MixtureGuide(int node, Line line, Pull pull) implements Guide {
  /** Returns a normal for each part of {@code prior}; none unless every part has a guess. */
  public static List<Guess> parts(@Nullable Distribution<?> prior, Line line) {
    List<Guess> parts = new ArrayList<>();
    if (prior instanceof ContinuousMixture mixture) {
      for (Continuous part : mixture.parts()) {
        Guess guess = Guess.roughly(part, line);
        if (guess == null) {
          return List.of();
        }
        parts.add(new Guess(Guess.Form.NORMAL, guess.mean(), guess.sd()));
      }
    }
    return parts;
  }

  private Guess given(Guess part) {
    return Objects.requireNonNull(pull.on(part));
  }

  private static double logDensity(Guess normal, double u) {
    return normal.logDensity(u) - Math.log(normal.sd());
  }

  @Override
  public boolean jump(Position<Trace> position, UniformRandomProvider random) {
    List<Guess> parts = parts(position.state().prior(node), line);
    if (parts.isEmpty()) {
      return false;
    }
    parts.replaceAll(this::given);
    double from = line.coordinate(position.state().state(node));
    double to = parts.get(random.nextInt(parts.size())).sample(random);
    double back = Double.NEGATIVE_INFINITY;
    double forth = Double.NEGATIVE_INFINITY;
    for (Guess part : parts) {
      back = Logs.sum(back, logDensity(part, from));
      forth = Logs.sum(forth, logDensity(part, to));
    }
    return Changes.offer(position, node, line, to, back - forth, random);
  }

  @Override
  public double carry(
      Trace trace, @Nullable Distribution<?> next, double shift, UniformRandomProvider random) {
    List<Guess> before = parts(trace.prior(node), line);
    List<Guess> after = parts(next, line);
    if (before.isEmpty() || before.size() != after.size()) {
      return new Coupling(node).carry(trace, next, 0, random);
    }
    double[] shares = responsibilities(trace.prior(node), before, trace);
    int k = Variates.index(shares, random);
    if (shift == 0 && before.equals(after)) {
      return 0;
    }
    return LineGuide.carry(trace, node, line, given(before.get(k)), given(after.get(k)), shift)
        + Math.log(responsibilities(next, after, trace)[k] / shares[k]);
  }

  private double[] responsibilities(
      @Nullable Distribution<?> prior, List<Guess> parts, Trace trace) {
    Categorical weights = ((ContinuousMixture) Objects.requireNonNull(prior)).weights();
    double u = line.coordinate(trace.state(node));
    double[] shares = new double[parts.size()];
    Arrays.setAll(shares, k -> weights.logMass(k) + logDensity(parts.get(k), u));
    double total = Logs.sum(shares);
    Arrays.setAll(shares, k -> Math.exp(shares[k] - total));
    return shares;
  }

  /** Within the part that is most responsible for it. */
  @Override
  public double place(Trace trace, int component) {
    List<Guess> parts = parts(trace.prior(node), line);
    if (parts.isEmpty()) {
      return 0;
    }
    double[] shares = responsibilities(trace.prior(node), parts, trace);
    int likeliest = 0;
    for (int k = 1; k < shares.length; k++) {
      likeliest = shares[k] > shares[likeliest] ? k : likeliest;
    }
    return given(parts.get(likeliest)).place(line.coordinate(trace.state(node)));
  }

  @Override
  public void probe(Position<Trace> position) {
    double widest =
        parts(position.state().prior(node), line).stream()
            .mapToDouble(part -> given(part).sd())
            .max()
            .orElse(1);
    LineGuide.probe(position, node, line, pull, widest);
  }

  @Override
  public void learn() {
    pull.learn();
  }

  @Override
  public void exchange(Archive archive) {
    pull.exchange(archive);
  }
}
