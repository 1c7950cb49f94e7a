package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.truncated;

import dev.maxdens.models.Model;
import java.util.Arrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** The benchmark's models whose likelihood solves a differential equation. */
final class Dynamics {
  /** Both relative and absolute, as in rstan 2.21's integrate_ode_bdf. */
  private static final double DRUG_TOLERANCE = 1e-10;

  /** An explicit method needs this many only where the equation is stiff, far from the data. */
  private static final int MOST_EVALUATIONS = 100_000;

  private Dynamics() {}

  /**
   * Hares and lynxes, by the equations of Lotka and Volterra, at the tolerances of the Stan
   * program.
   */
  static void predatorPrey(Model model, Data data) {
    double[] times = data.reals("ts");

    var theta =
        model.each(
            "theta",
            4,
            (k, v) ->
                truncated(
                    k % 2 == 0 ? normal(1, 0.5) : normal(0.05, 0.05), 0, Double.POSITIVE_INFINITY));
    var first = model.each("z_init", 2, logNormal(Math.log(10), 1));
    var sigma = model.each("sigma", 2, logNormal(-1, 1));
    model.observe(
        "y_init", data.reals("y_init"), (k, v) -> logNormal(v.log(first, k), v.get(sigma, k)));
    var z =
        model.computed(
            "z",
            v ->
                solve(
                    new DormandPrince54Integrator(0, times[times.length - 1], 1e-3, 1e-5),
                    new Hunting(v.get(theta, 0), v.get(theta, 1), v.get(theta, 2), v.get(theta, 3)),
                    new ODEState(0, new double[] {v.get(first, 0), v.get(first, 1)}),
                    times));
    model.observe(
        "y",
        data.matrix("y", 2),
        (n, k, v) -> logNormal(Math.log(v.get(z)[n][k]), v.get(sigma, k)));
  }

  private record Hunting(double births, double kills, double deaths, double growth)
      implements OrdinaryDifferentialEquation {
    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public double[] computeDerivatives(double time, double[] z) {
      return new double[] {z[0] * (births - kills * z[1]), z[1] * (growth * z[0] - deaths)};
    }
  }

  /** A dose that is absorbed at a constant rate, and eliminated as by Michaelis and Menten. */
  static void drug(Model model, Data data) {
    double start = data.reals("t0")[0];
    double dose = data.reals("D")[0];
    double volume = data.reals("V")[0];
    double[] times = data.reals("times");
    double[] measured = data.reals("C_hat");
    var absorption = model.parameter("k_a", halfCauchy(1));
    var halfSaturation = model.parameter("K_m", halfCauchy(1));
    var capacity = model.parameter("V_m", halfCauchy(1));
    var sigma = model.parameter("sigma", halfCauchy(1));
    var c =
        model.computed(
            "C",
            v -> {
              Dosing dosing =
                  new Dosing(
                      dose, volume, v.get(absorption), v.get(halfSaturation), v.get(capacity));
              ODEIntegrator integrator =
                  new DormandPrince853Integrator(
                      0, times[times.length - 1] - start, DRUG_TOLERANCE, DRUG_TOLERANCE);
              return solve(integrator, dosing, new ODEState(start, new double[1]), times);
            });
    model.observe("C_hat", measured, (n, v) -> logNormal(Math.log(v.get(c)[n][0]), v.get(sigma)));
    model.derived("log_K_m", v -> Math.log(v.get(halfSaturation)));
    model.derived("log_V_m", v -> Math.log(v.get(capacity)));
  }

  private record Dosing(
      double dose, double volume, double absorption, double halfSaturation, double capacity)
      implements OrdinaryDifferentialEquation {
    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public double[] computeDerivatives(double time, double[] c) {
      double absorbed = dose * absorption * Math.exp(-absorption * time);
      return new double[] {(absorbed - capacity * c[0] / (halfSaturation + c[0])) / volume};
    }
  }

  /**
   * Returns the solution at each of {@code times}, or zeros, whose logs are refused, if the
   * integration fails.
   */
  private static double[][] solve(
      ODEIntegrator integrator,
      OrdinaryDifferentialEquation equation,
      ODEState start,
      double[] times) {
    double[][] solution = new double[times.length][];
    int[] next = {0};
    integrator.setMaxEvaluations(MOST_EVALUATIONS);
    integrator.addStepHandler(
        step -> {
          while (next[0] < times.length && times[next[0]] <= step.getCurrentState().getTime()) {
            solution[next[0]] = step.getInterpolatedState(times[next[0]]).getPrimaryState();
            next[0]++;
          }
        });
    try {
      ODEState last = integrator.integrate(equation, start, times[times.length - 1]);
      // Rounding may leave the last step just short of the end.
      solution[times.length - 1] = last.getPrimaryState();
    } catch (MathRuntimeException failure) {
      Arrays.fill(solution, new double[equation.getDimension()]);
    }
    return solution;
  }
}
