package dev.maxdens.models;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Simplex;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Order;
import dev.maxdens.models.graph.Site;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a model's blocks into nodes of its graph. */
final class Declarer {
  private final Model model;
  private final Declarations declared;
  private final Names names;

  Declarer(Model model, Declarations declared, Names names) {
    this.model = model;
    this.declared = declared;
    this.names = names;
  }

  /** Declares one block of the array {@code group}, or a lone one, with its prior. */
  <T> Block<T> drawn(String name, String group, Node.Priors priors, int index) {
    return drawn(site(name, group, 1, Site.Shape.SINGLE, null), priors, index);
  }

  Block<double[]> ordered(
      String name, int size, Site.Shape shape, Indexed<? extends Continuous> prior) {
    names.claimElements(name, size);
    Block<double[]> block = drawn(site(name, name, size, shape, null), untyped(prior), 0);
    for (int k = 1; k < size; k++) {
      int i = k;
      Predicate<Values> rises =
          v -> v.get(block, i - 1) < v.get(block, i) || v.log(block, i - 1) < v.log(block, i);
      declared.orders().add(new Order(block.site, i, reader -> rises.test(Values.of(reader))));
    }
    return block;
  }

  private Site site(
      String name, String group, int size, Site.Shape shape, @Nullable Kernel<?> kernel) {
    return new Site(name, group, declared.nodes().size(), size, shape, kernel);
  }

  static Node.Priors untyped(Indexed<?> priors) {
    return (i, reader) -> priors.at(i, Values.of(reader));
  }

  private <T> Block<T> drawn(Site site, Node.Priors priors, int index) {
    for (int k = 0; k < site.size(); k++) {
      declared.nodes().add(new Node.Drawn(site, priors, index + k));
    }
    return new Block<>(model, site);
  }

  <T> Block<T> single(String name, Domain domain, T initial, @Nullable Kernel<T> kernel) {
    domain.hold(name, initial);
    if (initial instanceof Simplex simplex) {
      names.claimElements(name, simplex.size());
    } else {
      names.claim(name);
    }
    Site site = site(name, name, 1, Site.Shape.SINGLE, kernel);
    declared.nodes().add(new Node.Given(site, domain, initial));
    return new Block<>(model, site);
  }

  Block<double[]> vector(String name, Numbers domain, double[] initial) {
    Site site = site(name, name, initial.length, Site.Shape.VECTOR, null);
    IntStream.range(0, initial.length)
        .forEach(i -> domain.hold(site.nameOf(site.first() + i), initial[i]));
    names.claimElements(name, initial.length);
    Arrays.stream(initial)
        .forEach(value -> declared.nodes().add(new Node.Given(site, domain, value)));
    return new Block<>(model, site);
  }
}
