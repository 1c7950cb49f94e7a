package dev.maxdens.models.state;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Transform;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.Values;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.families.Resolution;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Finds states to start from. Each node is drawn from its prior, given those before it. Where a
 * prior or a term then fails, what it read is drawn again.
 */
final class Starts {
  private static final int TRIES = 300;
  private static final int PASSES = 20;
  private static final int SURVEYS = 8;

  /** A coordinate beyond this is too far out to start from, if the prior does not insist. */
  private static final double FAR = 5;

  /** The search has failed. */
  static final class NoneFound extends BadInputException {
    private static final long serialVersionUID = 1;

    NoneFound(String reason) {
      super(
          "the log density must be finite where a chain stands, but no such start was found: "
              + reason);
    }
  }

  private final Declarations declared;
  private final UniformRandomProvider random;
  final Object[] states;
  private final Domain[] domains;
  private final int[][] parents;
  private final Reads reads;
  private final Values values;

  Starts(Declarations declared, UniformRandomProvider random) {
    int size = declared.nodes().size();
    this.declared = declared;
    this.random = random;
    states = new Object[size];
    domains = new Domain[size];
    parents = new int[size][0];
    reads = new Reads(size, null);
    reads.claim();
    values = declared.viewer().apply(states, reads);
  }

  /** Returns each node's domain. A bound that changes with other nodes is no bound of it. */
  static Domain[] survey(Declarations declared) {
    Starts starts = new Starts(declared, Seeds.generator(0, "survey", 0));
    starts.drawAll(0);
    boolean dependent = Arrays.stream(starts.parents).anyMatch(nodes -> nodes.length > 0);
    for (int pass = 1; dependent && pass < SURVEYS; pass++) {
      try {
        starts.drawAll(2);
      } catch (NoneFound ignored) {
        // An initial value was scattered to where some prior is not defined.
      }
    }
    for (Site site : declared.sites()) {
      // The numbers of a block share one domain.
      int first = site.first();
      for (int n = first + 1; n < site.end(); n++) {
        starts.domains[first] = starts.merged(first, starts.domains[n]);
      }
      Arrays.fill(starts.domains, first, site.end(), starts.domains[first]);
    }
    return starts.domains;
  }

  /** Returns states at which the priors are defined, with initial values scattered by a radius. */
  Object[] drawAll(double radius) {
    for (Site site : declared.sites()) {
      if (declared.nodes().get(site.first()) instanceof Node.Drawn) {
        mend("the prior of " + site.name(), () -> draw(site, 0), () -> "");
        continue;
      }
      for (int n = site.first(); n < site.end(); n++) {
        Node.Given given = (Node.Given) declared.nodes().get(n);
        domains[n] = given.domain();
        Object initial = given.domain().hold(declared.name(n), given.initial());
        states[n] = radius == 0 ? initial : scatter(given.domain(), initial, radius, random);
      }
    }
    return states;
  }

  /** Returns states at which every term of {@code layout} is finite. */
  Object[] find(Layout layout) {
    System.arraycopy(layout.domains, 0, domains, 0, domains.length);
    drawAll(0);
    boolean mended = true;
    for (int pass = 0; mended && pass < PASSES; pass++) {
      mended = false;
      for (int t = 0; t < layout.costs.length; t++) {
        int n = t;
        Term term = layout.term(t);
        mended |=
            term == null
                ? mend(layout.label(t), () -> logPrior(n), () -> "")
                : mend(term.label(), () -> term.logDensity(values), () -> term.reason(values));
      }
    }
    return states;
  }

  /** Returns {@code state} moved by up to {@code radius} in each coordinate. */
  static Object scatter(Domain domain, Object state, double radius, UniformRandomProvider random) {
    if (state instanceof Parts parts) {
      return new Parts(Simplex.ofLogs(Space.jitter(parts.simplex().logs(), radius, random)));
    }
    Line line = (Line) domain;
    Object moved = line.at(line.coordinate(state) + random.nextDouble(-radius, radius));
    return moved == null ? state : moved;
  }

  /** Draws again what {@code check} reads, until it is finite; true if that was needed. */
  private boolean mend(String label, DoubleSupplier check, Supplier<String> reason) {
    for (int tries = 0; ; tries++) {
      reads.begin();
      String failure;
      try {
        double value = check.getAsDouble();
        if (Double.isFinite(value)) {
          return tries > 0;
        }
        failure = " gives " + Text.number(value) + reason.get();
      } catch (OutOfRange e) {
        failure = " fails, as " + e.getMessage();
      }
      int[] movable =
          Arrays.stream(reads.toArray())
              .filter(n -> declared.nodes().get(n) instanceof Node.Drawn)
              .toArray();
      if (movable.length == 0 || tries == TRIES) {
        throw new NoneFound(label + failure);
      }
      // Draws grow bolder, and take in more of what was read, and at times its parents.
      for (int more = random.nextInt(Math.min(tries + 1, movable.length)); more >= 0; more--) {
        redraw(movable[random.nextInt(movable.length)], random.nextInt(tries / 10 + 1));
      }
    }
  }

  private void redraw(int n, int boldness) {
    if (parents[n].length > 0 && boldness > 0 && random.nextBoolean()) {
      redraw(parents[n][random.nextInt(parents[n].length)], boldness - 1);
    }
    if (declared.nodes().get(n) instanceof Node.Drawn node) {
      try {
        draw(node.site(), boldness);
      } catch (OutOfRange ignored) {
        // The next pass will come to this prior, and draw its parents again.
      }
    }
  }

  private double logPrior(int n) {
    if (!(declared.nodes().get(n) instanceof Node.Drawn node)) {
      return 0;
    }
    reads.note(n);
    return domains[n].logDensity(Resolution.of(node.prior().apply(values)), states[n]);
  }

  /** Draws a block, and returns 0. */
  private double draw(Site site, int boldness) {
    for (int n = site.first(); n < site.end(); n++) {
      Distribution<?> prior = prior(n);
      Domain domain = Domain.of(declared.name(n), prior, random);
      domains[n] = merged(n, domain);
      states[n] = draw(domain, prior, boldness);
      if (states[n] instanceof Real x && !domain.equals(domains[n])) {
        states[n] = ((Numbers) domains[n]).of(x);
      }
    }
    if (site.isOrdered()) {
      PriorDraws.sort(states, site);
    }
    return 0;
  }

  private Distribution<?> prior(int n) {
    reads.begin();
    try {
      return Resolution.of(((Node.Drawn) declared.nodes().get(n)).prior().apply(values));
    } finally {
      // This also stands in for the failure of a read of what has no state yet.
      parents[n] = reads.toArray();
      for (int parent : parents[n]) {
        declared.requireEarlier(parent, n);
      }
    }
  }

  private Domain merged(int n, Domain domain) {
    if (domains[n] instanceof Numbers known && domain instanceof Numbers other) {
      return known.widenedFor(other);
    } else if (domains[n] != null && domains[n].getClass() != domain.getClass()) {
      throw new BadInputException(
          "the prior of " + declared.name(n) + " changes its kind of value");
    }
    return domain;
  }

  /**
   * A vague prior gives absurd draws, such as 1e-400 for a precision. A point near the origin of
   * the coordinates takes their place, if the prior finds it about as likely.
   */
  private Object draw(Domain domain, Distribution<?> prior, int boldness) {
    if (prior instanceof Dirichlet dirichlet) {
      double[] shapes = Arrays.stream(dirichlet.shapes()).map(a -> Math.max(a, 1)).toArray();
      return domain.draw(Dirichlet.of(shapes), random);
    }
    if (!(domain instanceof Line line)) {
      return domain.draw(prior, random);
    }
    double radius = Math.pow(2, 1 + boldness / (line.transform() == Transform.IDENTITY ? 1.0 : 6));
    Object near = line.at(random.nextDouble(-radius, radius));
    if (prior instanceof Flat flat) {
      // Next to a huge bound, a short way from it is lost to rounding.
      for (int u = 1; near == null && u < 700; u++) {
        near = line.at(flat.lower() > Double.NEGATIVE_INFINITY ? u : -u);
      }
      return Objects.requireNonNull(near, "no number lies within the bounds");
    }
    Object drawn = line.draw(prior, random);
    if (near == null || Math.abs(line.coordinate(drawn)) < FAR) {
      return drawn;
    }
    double logOdds = line.logDensity(prior, drawn) - line.logDensity(prior, near);
    return logOdds > 3 ? drawn : near;
  }
}
