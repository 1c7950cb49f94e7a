package dev.maxdens.formats.draws;

import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.TableReader;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The data frame of a chain of Turing.jl, whose internals stand beside the variables. */
record Turing(Plain plain) implements Dialect {
  private static final Set<String> TELLING =
      Set.of(
          "is_accept",
          "numerical_error",
          "nom_step_size",
          "hamiltonian_energy",
          "hamiltonian_energy_error",
          "max_hamiltonian_energy_error");
  private static final Set<String> OTHER_INTERNALS =
      Set.of("n_steps", "acceptance_rate", "log_density", "tree_depth", "step_size");

  static Optional<Dialect> recognise(TableReader table) {
    List<String> names = table.header().cells();
    boolean turing =
        names.stream().anyMatch(TELLING::contains)
            && names.stream().filter(Turing::isInternal).count() > 1;
    return turing ? Optional.of(new Turing(new Plain(table))) : Optional.empty();
  }

  private static boolean isInternal(String name) {
    return TELLING.contains(name) || OTHER_INTERNALS.contains(name);
  }

  @Override
  public String label() {
    return "Turing's table";
  }

  @Override
  public ColumnRole role(int column, String name) {
    if (name.equals("numerical_error")) {
      return ColumnRole.DIVERGENT;
    }
    return isInternal(name) ? ColumnRole.SKIP : plain.role(column, name);
  }
}
