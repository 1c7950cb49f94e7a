package dev.maxdens.models.net;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Families;
import dev.maxdens.models.net.Declaration.Form;
import dev.maxdens.models.net.Family.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Makes a model of two to eight blocks from a seed. It works upwards from the observations: each
 * parameter of a family may become a block, whose prior has parameters in turn. So the data bear on
 * most blocks, and a block is declared after all that it reads.
 */
final class Generator {
  /** The seeds from this one on give the models of {@link LargeGenerator}. */
  static final int FIRST_LARGE = 10_001;

  private static final int MOST_OBSERVATIONS = 8;
  private static final Set<Kind> MAY_BE_ONE = Set.of(Kind.REAL, Kind.SMALL_REAL, Kind.POSITIVE);
  private static final Set<Kind> MAY_HAVE_GAPS =
      Set.of(Kind.REAL, Kind.POSITIVE, Kind.FRACTION, Kind.COUNT, Kind.INDICATOR, Kind.PAIR);

  private final UniformRandomProvider random;
  private final List<Declaration> declared = new ArrayList<>();
  private final int size;
  private int blocksLeft;
  private int depth;

  private Generator(long seed) {
    random = Seeds.generator(seed, "random model", 0);
    size = 2 + below(3);
    blocksLeft = 2 + below(7);
  }

  static RandomModel model(long seed) {
    if (seed >= FIRST_LARGE) {
      return LargeGenerator.model(seed);
    }
    Generator generator = new Generator(seed);
    generator.fill();
    return new RandomModel(seed, List.copyOf(generator.declared));
  }

  private void fill() {
    int observationsLeft = MOST_OBSERVATIONS;
    while (blocksLeft > 0) {
      if (observationsLeft == MOST_OBSERVATIONS || (observationsLeft > 0 && below(4) > 0)) {
        int count = 1 + below(Math.min(observationsLeft, blocksLeft > 3 ? 4 : 8));
        observationsLeft -= observe(count) ? count : 0;
      } else {
        blocksLeft--;
        declare(Form.SINGLE, 1, family(f -> f.use() != Use.DATA));
      }
    }
  }

  /** Adds observations, unless their family turns out to read no block. */
  private boolean observe(int count) {
    Declaration data = declare(Form.OBSERVED, count, family(f -> f.use() != Use.PRIOR));
    if (data.family().reads().isEmpty()) {
      declared.remove(data.id());
      return false;
    }
    return true;
  }

  private Declaration declare(Form form, int count, Family family) {
    boolean indexed = count > 1 && form != Form.ORDERED;
    String index = count > size ? "i % " + size : "i";
    Code<Integer> element =
        indexed ? new Code<>(index, (i, v) -> i % size, Set.of(), Set.of()) : Code.constant(0);
    depth++;
    Code<Distribution<?>> code = family.write(new Arguments(this, element, indexed));
    depth--;
    if (form == Form.ANCHORED) {
      Code<Distribution<?>> rest = code;
      code =
          Code.joining(
              "i == 0 ? fixed(1) : %s", (i, v) -> i == 0 ? Families.fixed(1) : rest.at(i, v), rest);
    }
    Declaration made = new Declaration(declared.size(), form, count, family.kind(), code);
    declared.add(made);
    return made;
  }

  /** Returns an old block or a new one, or nothing if the parameter is to be a constant. */
  Optional<Declaration> parent(Kind kind, boolean mayBeArray) {
    Optional<Declaration> old = old(d -> d.form() != Form.ORDERED && d.kind().serves(kind));
    if (old.isPresent() && below(3) == 0) {
      return old;
    } else if (blocksLeft == 0 || below(6) < depth) {
      return Optional.empty();
    }
    blocksLeft--;
    // A sparse block is asked for where it is the point, so it is seldom replaced by a plain one.
    Family prior =
        family(
            f ->
                f.use() != Use.DATA
                    && (kind.isSparse() ? f.kind() == kind : f.kind().serves(kind)));
    return Optional.of(
        mayBeArray && below(3) == 0
            ? declare(formOfArray(prior), size, prior)
            : declare(Form.SINGLE, 1, prior));
  }

  private Form formOfArray(Family prior) {
    if (prior.use() == Use.BOTH && MAY_HAVE_GAPS.contains(prior.kind()) && below(2) == 0) {
      return Form.GAPS;
    }
    return MAY_BE_ONE.contains(prior.kind()) && below(3) == 0 ? Form.ANCHORED : Form.ARRAY;
  }

  /** Returns an ordered block, if there is one or room for one. */
  Optional<Declaration> ordered() {
    Optional<Declaration> old = old(d -> d.form() == Form.ORDERED);
    if (old.isPresent() || blocksLeft == 0) {
      return old;
    }
    blocksLeft--;
    Set<Kind> numbers = Set.of(Kind.REAL, Kind.POSITIVE);
    Family prior = family(f -> f.use() == Use.BOTH && numbers.contains(f.kind()));
    return Optional.of(declare(Form.ORDERED, size, prior));
  }

  private Optional<Declaration> old(Predicate<Declaration> suits) {
    List<Declaration> found = declared.stream().filter(d -> !d.isObserved()).filter(suits).toList();
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(below(found.size())));
  }

  Family family(Predicate<Family> suits) {
    List<Family> found = Family.ALL.stream().filter(suits).toList();
    return found.get(below(found.size()));
  }

  /** Returns the length of this model's arrays, simplexes and ordered blocks. */
  int size() {
    return size;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }
}
