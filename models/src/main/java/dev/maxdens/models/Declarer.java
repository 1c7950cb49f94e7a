package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Require;
import dev.maxdens.models.Observations.Label;
import dev.maxdens.models.families.Fixed;
import dev.maxdens.models.families.Joint;
import dev.maxdens.models.families.Lkj;
import dev.maxdens.models.families.PositiveDefinite.Form;
import dev.maxdens.models.families.RealVector;
import dev.maxdens.models.families.Wishart;
import dev.maxdens.models.graph.Admixture;
import dev.maxdens.models.graph.Computation;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Evaluator;
import dev.maxdens.models.graph.ModelSize;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.graph.Order;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Reads;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.starts.Preview;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a model's blocks into nodes of its graph. */
final class Declarer {
  final Declarations declared = Declarations.empty(reader -> new Values(this, reader));
  final Names names = new Names();
  final Preview preview = new Preview(declared);
  private final Reader withoutUnknowns =
      new Evaluator(declared, new Object[0], new Reads(0)).values;

  /** See {@link Site#group} and {@link Site#array}. */
  record Group(String name, Object array) {
    /** Makes that of a block or an array that is like no other. */
    Group(String name) {
      this(name, new Object());
    }
  }

  private int computations;

  /** Refuses so many more unknowns and observations if they cannot fit in the heap. */
  void requireRoom(double unknowns, double terms) {
    ModelSize.of(declared, unknowns, terms).requireRoom();
  }

  /** Declares a block by itself. The sampler treats those with an equal {@code array} as one. */
  <T> Block<T> lone(String name, Object array, Function<Values, ?> prior) {
    requireRoom(1, 0);
    names.claim(name);
    Node.Priors priors = (i, reader) -> prior.apply(Values.of(reader));
    Block<T> fixed = fixed(name, priors, 0);
    return fixed != null
        ? fixed
        : drawn(name, new Group(name, array), priors, 0, joint(name, priors, 0));
  }

  <T> Blocks<T> array(String name, int size, Indexed<?> prior) {
    return array(series(Label.of(name), size, null), size, prior);
  }

  <T> Blocks<T> labelled(String name, List<String> labels, Indexed<?> prior) {
    requireRoom(labels.size(), 0);
    List<String> elements = names.claim(Names.labelled(name, labels));
    Group group = new Group(name, new Site.Labelled());
    return array(new Series<>(group, elements, null), elements.size(), prior);
  }

  <T> Grid<T> grid(String name, Rows rows, TwoIndexed<?> prior) {
    Series<T> array = series(new Label(name, rows::nameOf), rows.size(), rows);
    return new Grid<>(array(array, rows.size(), rows.flat(prior)), rows);
  }

  /** Starts an array, and takes the names of its elements. */
  <T> Series<T> series(Label label, int size, @Nullable Rows rows) {
    requireRoom(Require.atLeast("the size of " + label.array(), size, 1), 0);
    List<String> elements = IntStream.range(0, size).mapToObj(label.elements()).toList();
    return new Series<>(new Group(label.array()), names.claim(elements), rows);
  }

  /** The first element that is not fixed shows whether they are single nodes. */
  private <T> Blocks<T> array(Series<T> array, int size, Indexed<?> prior) {
    Node.Priors priors = (i, reader) -> Values.of(reader).within(array, i, prior, i);
    boolean single = false;
    for (int i = 0; i < size; i++) {
      String element = array.nextName();
      Block<T> fixed = fixed(element, priors, i);
      if (fixed != null) {
        array.add(fixed);
        continue;
      }
      Joint<?> joint = single ? null : joint(element, priors, i);
      single = joint == null;
      array.add(drawn(element, array.group, priors, i, joint));
    }
    return array.blocks(this);
  }

  /** Returns a constant if the prior is {@link Fixed} without reading any unknown; else null. */
  private <T> @Nullable Block<T> fixed(String name, Node.Priors priors, int index) {
    try {
      return priors.at(index, withoutUnknowns) instanceof Fixed fixed
          ? constant(name, fixed.value())
          : null;
    } catch (RuntimeException e) {
      return null;
    }
  }

  /** Returns null if the prior is not joint, or if it fails, which a run will report later. */
  private @Nullable Joint<?> joint(String name, Node.Priors priors, int index) {
    try {
      return example(name, priors, index) instanceof Joint<?> joint ? joint : null;
    } catch (RuntimeException e) {
      return null;
    }
  }

  /** Returns the prior of a block that is about to be declared, at a plausible state. */
  Distribution<?> example(String name, Node.Priors priors, int index) {
    return preview.priorOf(
        new Node.Drawn(site(name, new Group(name), 1, Site.Shape.SINGLE, null), priors, index));
  }

  /** Declares a block that is one node. */
  <T> Block<T> scalar(String name, Group group, Node.Priors priors, int index) {
    return drawn(site(name, group, 1, Site.Shape.SINGLE, null), priors, index);
  }

  /** Returns a block whose value is known, and which the sampler therefore never sees. */
  <T> Block<T> constant(String name, Object value) {
    return new Block<>(this, site(name, new Group(name), 0, Site.Shape.VECTOR, null), null, value);
  }

  /** Adds data, with a term for each of them that was {@code seen}. */
  void observe(Data data, IntPredicate seen) {
    requireRoom(0, data.size());
    declared.data().add(data);
    for (int i = 0; i < data.size(); i++) {
      if (seen.test(i)) {
        declared.likelihood().add(new Observation(data, i));
      }
    }
  }

  /**
   * Declares one block of the array {@code group}, or a lone one, given an {@code example} of its
   * prior if that is joint.
   */
  private <T> Block<T> drawn(
      String name, Group group, Node.Priors priors, int index, @Nullable Joint<?> example) {
    if (example == null) {
      return scalar(name, group, priors, index);
    }
    int size = example.numbers();
    Site.Shape shape = shapeOf(example);
    Site whole = site(name, group, size, shape, null);
    Computation prior =
        computation(
            "in the prior of " + name,
            false,
            reader -> {
              if (reader.sharingFactor(priors.at(index, reader)) instanceof Joint<?> joint
                  && joint.numbers() == size
                  && shapeOf(joint) == shape) {
                return joint;
              }
              throw new BadInputException(
                  "the prior of " + name + " changes its kind of value, or its size of " + size);
            });
    Node.Priors conditionals =
        (k, reader) ->
            ((Joint<?>) reader.memos.value(prior, reader))
                .conditional(k, j -> reader.number(whole.first() + j));
    for (int k = 0; k < size; k++) {
      // A vector's numbers are blocks of their own to the sampler, so that each can be
      // approximated.
      Site own =
          shape == Site.Shape.VECTOR
              ? site(whole.nameOf(whole.first() + k), group, 1, Site.Shape.SINGLE, null)
              : whole;
      declared.nodes().add(new Node.Drawn(own, conditionals, k));
    }
    return new Block<>(this, whole, null);
  }

  private static Site.Shape shapeOf(Joint<?> prior) {
    if (prior instanceof RealVector) {
      return Site.Shape.VECTOR;
    } else if (prior instanceof Wishart wishart) {
      return wishart.form() == Form.PRECISION ? Site.Shape.PRECISION : Site.Shape.COVARIANCE;
    }
    return prior instanceof Lkj ? Site.Shape.CORRELATION : Site.Shape.COUNTS;
  }

  <T> Block<T> computed(String name, Function<Values, T> value) {
    names.claim(name);
    Computation computation = computation(name, false, reader -> value.apply(Values.of(reader)));
    declared.computed().put(name, computation);
    return new Block<>(this, site(name, new Group(name), 0, Site.Shape.VECTOR, null), computation);
  }

  Admixture admixture(
      String name,
      int[] categories,
      IntFunction<Block<Simplex>> shares,
      IntFunction<Blocks<Simplex>> parts) {
    int size = Require.atLeast("the number of observations " + name, categories.length, 1);
    Map<Blocks<Simplex>, int[]> known = new HashMap<>();
    int[][] ofParts = new int[size][];
    for (int i = 0; i < size; i++) {
      if (categories[i] < 0) {
        throw new BadInputException(
            "the observation "
                + name
                + "["
                + (i + 1)
                + "] is "
                + categories[i]
                + ", but categories count from 0");
      }
      ofParts[i] =
          known.computeIfAbsent(
              parts.apply(i),
              array -> array.elements.stream().mapToInt(part -> own(part).first()).toArray());
    }
    return new Admixture(
        name,
        categories.clone(),
        IntStream.range(0, size).map(i -> own(shares.apply(i)).first()).toArray(),
        ofParts);
  }

  Computation computation(String name, boolean bulky, Function<Reader, Object> function) {
    return new Computation(name, computations++, declared.nodes().size(), bulky, function);
  }

  /** Returns the site of a block that must be an unknown of this model. */
  Site own(Block<?> block) {
    if (block.owner != this) {
      throw new BadInputException("the block " + block + " belongs to another model");
    } else if (!block.isUnknown()) {
      throw new BadInputException(
          block
              + (block.constant == null ? " is a computed value" : " is known")
              + ", where a block with a prior or an initial value is needed");
    }
    return block.site;
  }

  Block<double[]> ordered(
      String name, int size, Site.Shape shape, Indexed<? extends Continuous> prior) {
    requireRoom(size, 0);
    names.claimElements(name, size);
    Block<double[]> block =
        drawn(
            site(name, new Group(name), size, shape, null),
            (i, reader) -> prior.at(i, Values.of(reader)),
            0);
    for (int k = 1; k < size; k++) {
      int i = k;
      Predicate<Values> rises =
          v -> v.get(block, i - 1) < v.get(block, i) || v.log(block, i - 1) < v.log(block, i);
      declared.orders().add(new Order(block.site, i, reader -> rises.test(Values.of(reader))));
    }
    return block;
  }

  private Site site(
      String name, Group group, int size, Site.Shape shape, @Nullable Kernel<?> kernel) {
    return new Site(name, group.name, group.array, declared.nodes().size(), size, shape, kernel);
  }

  private <T> Block<T> drawn(Site site, Node.Priors priors, int index) {
    for (int k = 0; k < site.size(); k++) {
      declared.nodes().add(new Node.Drawn(site, priors, index + k));
    }
    return new Block<>(this, site, null);
  }

  <T> Block<T> single(String name, Domain domain, T initial, @Nullable Kernel<T> kernel) {
    domain.hold(name, initial);
    if (initial instanceof Simplex simplex) {
      names.claimElements(name, simplex.size());
    } else {
      names.claim(name);
    }
    Site site = site(name, new Group(name, domain), 1, Site.Shape.SINGLE, kernel);
    declared.nodes().add(new Node.Given(site, domain, initial));
    return new Block<>(this, site, null);
  }

  Block<double[]> vector(String name, Numbers domain, double[] initial) {
    requireRoom(initial.length, 0);
    Site site = site(name, new Group(name), initial.length, Site.Shape.VECTOR, null);
    IntStream.range(0, initial.length)
        .forEach(i -> domain.hold(site.nameOf(site.first() + i), initial[i]));
    names.claimElements(name, initial.length);
    Arrays.stream(initial)
        .forEach(value -> declared.nodes().add(new Node.Given(site, domain, value)));
    return new Block<>(this, site, null);
  }
}
