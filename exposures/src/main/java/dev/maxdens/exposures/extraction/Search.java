package dev.maxdens.exposures.extraction;

import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.exposures.extraction.Factorisation.Aim;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The search for a mode from one start. Each round adds more signatures than are needed, lets all
 * compete for the mutations, and then drops the least useful until the evidence falls. A round is
 * kept if it ends with more evidence than the last, so the data choose the number of signatures.
 */
final class Search {
  /** This many rounds can reach over a hundred new signatures. */
  static final int MOST_ROUNDS = 12;

  /** The search ends after this many rounds in a row have not clearly raised the evidence. */
  private static final int PATIENCE = 3;

  /** A smaller rise of the log evidence comes from more steps at the same mode. */
  private static final double CLEAR_RISE = 10;

  /** A round adds at least this many new signatures, or else a third as many as there are. */
  private static final int LEAST_ADDED = 8;

  /** A round starts with this share of each tumour's mutations spread over all signatures. */
  private static final double REVIVED = 0.2;

  /**
   * A new signature has this much of its tumour's whole spectrum, so that no channel starts at 0.
   */
  private static final double BACKGROUND = 0.05;

  /** The steps in which the signatures of a round compete. Most exposures are 0 by their end. */
  private static final int COMPETITION = 150;

  /** The steps that let the rest adjust after a change. */
  private static final int REFIT = 15;

  /** Signatures are dropped until the evidence has fallen this many times in a row. */
  private static final int FALLS = 2;

  /** A factorisation, with its approximate log evidence. */
  record Mode(Factorisation fit, double score) {}

  private final Spectra data;
  private final List<SignaturePrior> catalogue;
  private final SignaturePrior vague;
  private final UniformRandomProvider random;

  Search(Spectra data, List<SignaturePrior> catalogue, UniformRandomProvider random) {
    this.data = data;
    this.catalogue = catalogue;
    this.random = random;
    vague = SignaturePrior.vague(data.channels);
  }

  /** Returns the best mode, and calls {@code progress} once for each of {@link #MOST_ROUNDS}. */
  Mode run(Runnable progress) {
    Mode best = new Mode(new Factorisation(data), Double.NEGATIVE_INFINITY);
    for (int round = 0, idle = 0; round < MOST_ROUNDS; round++) {
      if (idle < PATIENCE) {
        Factorisation fit = best.fit.copy();
        addCandidates(fit);
        compete(fit);
        Mode next = prune(fit);
        idle = next.score > best.score + CLEAR_RISE ? 0 : idle + 1;
        best = next.score > best.score ? next : best;
      }
      progress.run();
    }
    return best;
  }

  /** Adds the rest of the catalogue, and new signatures from the tumours that are fitted worst. */
  private void addCandidates(Factorisation fit) {
    double[][] means = new double[data.tumours][data.channels];
    double[] misfits = new double[data.tumours];
    for (int j = 0; j < data.tumours; j++) {
      Spectra.expect(fit.signatures, fit.exposures[j], means[j]);
      double squares = 1;
      for (int m = 0; m < data.channels && fit.size() > 0; m++) {
        double residual = data.counts[j][m] - means[j][m];
        squares += residual * residual / (1 + means[j][m] * (1 + fit.dispersion * means[j][m]));
      }
      misfits[j] = squares * squares;
    }
    double[] chances = Vectors.times(1 / Vectors.sum(misfits), misfits);
    for (int left = Math.max(LEAST_ADDED, fit.size() / 3); left > 0; left--) {
      int j = Variates.index(chances, random);
      int[] own = IntStream.range(0, fit.size()).filter(k -> fit.exposures[j][k] > 0).toArray();
      double[] y = data.counts[j];
      double[] candidate = new double[data.channels];
      if (own.length == 0 || left % 2 == 0) {
        // It is what the tumour has beyond its fit.
        Arrays.setAll(candidate, m -> Math.max(0, y[m] - means[j][m]) + BACKGROUND * (y[m] + 1));
      } else {
        // It is this tumour's version of one of its signatures, which may really be two.
        double[] parent = fit.signatures[own[random.nextInt(own.length)]];
        Arrays.setAll(candidate, m -> parent[m] * (y[m] + 1) / (means[j][m] + 1));
      }
      fit.add(vague, candidate);
    }
    for (SignaturePrior prior : catalogue) {
      if (!fit.priors.contains(prior)) {
        fit.add(prior, prior.shapes);
      }
    }
  }

  private void compete(Factorisation fit) {
    for (int j = 0; j < data.tumours; j++) {
      for (int k = 0; k < fit.size(); k++) {
        fit.exposures[j][k] += REVIVED * data.totals[j] / fit.size() * Variates.exponential(random);
      }
    }
    fit.improve(2 * REFIT, Aim.LOGS);
    fit.improve(COMPETITION, Aim.SPARSITY);
    fit.select(Set.of());
    fit.improve(REFIT, Aim.LOGS);
  }

  private Mode prune(Factorisation fit) {
    Mode best = new Mode(fit, Double.NEGATIVE_INFINITY);
    Set<Integer> dropped = Set.of();
    for (int falls = 0; falls < FALLS && dropped.size() < fit.size(); ) {
      fit.select(dropped);
      fit.improve(REFIT, Aim.MASS);
      double[] worth = fit.select(Set.of());
      fit.recognise(catalogue, vague);
      fit.improve(REFIT, Aim.MASS);
      double score = fit.score();
      falls = score > best.score ? 0 : falls + 1;
      best = score > best.score ? new Mode(fit.copy(), score) : best;
      Vectors.add(worth, -1, fit.penalties());
      dropped = leastUseful(worth);
    }
    return best;
  }

  /** Two copies of a signature each look useless, so only a third of the useless go at a time. */
  private static Set<Integer> leastUseful(double[] worth) {
    long useless = Arrays.stream(worth).filter(own -> own < 0).count();
    return IntStream.range(0, worth.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> worth[k]))
        .limit(Math.max(1, useless / 3))
        .collect(Collectors.toSet());
  }
}
