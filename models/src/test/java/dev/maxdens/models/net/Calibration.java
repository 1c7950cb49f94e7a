package dev.maxdens.models.net;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Judges one model by simulation-based calibration (Talts and others, 2018): where the data come
 * from a draw of the prior, that draw's rank among the posterior's is uniform.
 *
 * <p>Brief runs screen the model. They can only acquit, and their warnings count for nothing. If
 * they look wrong or mix slowly, the replicates are run again with the default settings, and those
 * runs alone decide, with the warnings that a user would see. Whether a run warns depends on its
 * data and draws, and not on the truth, so the runs that do not warn can be tested by themselves.
 */
final class Calibration {
  /** The most that the chance can be of calling a right sampler wrong on one model. */
  static final double FALSE_ALARM_RATE = 0.005;

  private static final double PROOF = 1 / FALSE_ALARM_RATE;
  private static final double SUSPICION = 3;
  private static final int BRIEF_RUNS = 16;
  private static final int MOST_RUNS = 48;

  /** Below this ESS in a brief run, or ten times this in a full one, ranks say little. */
  private static final double LEAST_ESS = 10;

  private static final int RUNS_IF_SLOW = 3;

  enum Verdict {
    /** Calibrated. */
    RIGHT,
    /** Not calibrated, or too slow to be judged; but the runs at fault gave warnings. */
    WARNED,
    /** Not calibrated, among the runs that gave no warning. */
    WRONG,
    CRASHED
  }

  final RandomModel model;
  final List<Fit> brief = new ArrayList<>();
  final List<Fit> full = new ArrayList<>();
  private final Subject subject;
  private final Evidence ofAll = new Evidence();
  private final Evidence ofSilent = new Evidence();
  private Verdict verdict = Verdict.CRASHED;
  private String crash = "";
  private int latest;

  private Calibration(RandomModel model, Subject subject) {
    this.model = model;
    this.subject = subject;
  }

  static Calibration of(RandomModel model, Subject subject) {
    Calibration calibration = new Calibration(model, subject);
    try {
      calibration.verdict = calibration.judge(calibration.screen());
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      calibration.crash = e.toString();
    }
    return calibration;
  }

  /** Returns how many full runs the model deserves. */
  private int screen() {
    Evidence evidence = new Evidence();
    while (brief.size() < BRIEF_RUNS && evidence.total() < PROOF) {
      evidence.add(run(brief, true));
    }
    long slow = brief.stream().filter(fit -> fit.ess() < LEAST_ESS).count();
    return evidence.total() > SUSPICION ? brief.size() : 2 * slow > brief.size() ? RUNS_IF_SLOW : 1;
  }

  private Verdict judge(int runs) {
    boolean failed = false;
    while (full.size() < runs || (full.size() < MOST_RUNS && isOpen(failed))) {
      Fit fit = run(full, false);
      ofAll.add(fit);
      if (!fit.isWarned()) {
        ofSilent.add(fit);
      }
      if (ofSilent.total() >= PROOF) {
        return Verdict.WRONG;
      }
      failed |= ofAll.total() >= PROOF;
      if (full.size() >= RUNS_IF_SLOW && slowRuns() == full.size()) {
        return Verdict.WARNED;
      }
    }
    return failed || 2 * slowRuns() > full.size() ? Verdict.WARNED : Verdict.RIGHT;
  }

  /** A failure among all runs does not close the case while the silent ones are suspect too. */
  private boolean isOpen(boolean failed) {
    return ofSilent.total() > SUSPICION
        || (!failed && ofAll.total() > SUSPICION)
        || (full.size() < RUNS_IF_SLOW && slowRuns() > 0);
  }

  private long slowRuns() {
    return full.stream().filter(fit -> fit.isWarned() && fit.ess() < 10 * LEAST_ESS).count();
  }

  private Fit run(List<Fit> fits, boolean briefly) {
    latest = fits.size();
    fits.add(subject.fit(model, latest, briefly));
    return fits.get(latest);
  }

  Verdict verdict() {
    return verdict;
  }

  boolean isFailure() {
    return verdict == Verdict.WRONG || verdict == Verdict.CRASHED;
  }

  /** Returns the same failure in a model from which nothing more can be dropped. */
  Calibration shrunk() {
    for (RandomModel smaller : model.smaller()) {
      Calibration again = of(smaller, subject);
      if (again.verdict == verdict) {
        return again.shrunk();
      }
    }
    return this;
  }

  /** Says what was found, and prints the model with the data of its worst replicate. */
  String describe() {
    String head = "Model " + model.seed() + " " + verdict.name().toLowerCase(Locale.ROOT) + ": ";
    if (verdict == Verdict.CRASHED) {
      String run = brief.size() == latest && full.isEmpty() ? Subject.BRIEFLY : "";
      return head + crash + "\n" + source(latest, run);
    }
    boolean silent = verdict == Verdict.WRONG;
    Evidence evidence = silent ? ofSilent : ofAll;
    String quantity = evidence.worst();
    List<Fit> fits = full.stream().filter(fit -> !silent || !fit.isWarned()).toList();
    Fit worst =
        Collections.max(
            fits,
            Comparator.comparingDouble(fit -> Math.abs(fit.ranks().get(quantity).middle() - 0.5)));
    int number = full.indexOf(worst);
    return head
        + String.format(
            Locale.ROOT,
            "evidence %.3g; %s has the ranks %s%n",
            evidence.total(),
            quantity,
            fits.stream().map(fit -> fit.ranks().get(quantity)).toList())
        + source(number, "")
        + String.format(
            Locale.ROOT,
            "// The true %s, as stored, is %s, of rank %s.%n",
            quantity,
            worst.truths().get(quantity),
            worst.ranks().get(quantity));
  }

  private String source(int replicate, String settings) {
    return Source.of(model, replicate)
        + "Run run = model.sampler()%s.seed(%dL).run();\n"
            .formatted(settings, Subject.seed(model, replicate));
  }
}
