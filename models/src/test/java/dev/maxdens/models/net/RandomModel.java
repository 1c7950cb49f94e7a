package dev.maxdens.models.net;

import dev.maxdens.models.net.Declaration.Form;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** A generated model, as yet without data. Its seed is also its number in reports. */
record RandomModel(long seed, List<Declaration> declarations) {
  List<Declaration> blocks() {
    return declarations.stream().filter(d -> !d.isObserved()).toList();
  }

  List<Declaration> observations() {
    return declarations.stream().filter(Declaration::isObserved).toList();
  }

  /** Returns one more than the largest id. */
  int ids() {
    return declarations.get(declarations.size() - 1).id() + 1;
  }

  Set<String> traits() {
    Set<String> traits = new TreeSet<>();
    for (Declaration d : declarations) {
      traits.addAll(d.family().traits());
      if (Set.of(Form.ARRAY, Form.ANCHORED, Form.GAPS, Form.ORDERED).contains(d.form())) {
        traits.add(d.form().name().toLowerCase(Locale.ROOT));
      }
      if (!d.isObserved() && d.kind().isDiscrete() && !d.family().reads().isEmpty()) {
        traits.add("discrete child");
      }
    }
    return traits;
  }

  RandomModel withoutData() {
    return new RandomModel(seed, blocks().stream().map(RandomModel::unseen).toList());
  }

  private static Declaration unseen(Declaration d) {
    return d.form() == Form.GAPS
        ? new Declaration(d.id(), Form.ARRAY, d.size(), d.kind(), d.family())
        : d;
  }

  /** Returns the models that lack one declaration which nothing reads. */
  List<RandomModel> smaller() {
    return declarations.stream()
        .filter(d -> declarations.stream().noneMatch(e -> e.family().reads().contains(d.name())))
        .map(d -> new RandomModel(seed, declarations.stream().filter(e -> e != d).toList()))
        .filter(model -> !model.blocks().isEmpty())
        .toList();
  }
}
