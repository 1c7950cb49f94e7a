package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.logNormal;

import dev.maxdens.models.Model;
import java.util.Arrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** The benchmark's models whose likelihood solves a differential equation. */
final class Dynamics {
  /** Both relative and absolute, as in rstan 2.21's integrate_ode_bdf. */
  private static final double TOLERANCE = 1e-10;

  /** An explicit method needs this many only where the equation is stiff, far from the data. */
  private static final int MOST_EVALUATIONS = 100_000;

  private Dynamics() {}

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
    model.observe(
        "C_hat",
        v -> {
          Dosing dosing =
              new Dosing(dose, volume, v.get(absorption), v.get(halfSaturation), v.get(capacity));
          double[] expected = solve(dosing, start, times);
          double sum = 0;
          for (int n = 0; n < times.length; n++) {
            if (!(expected[n] > 0)) {
              return Double.NEGATIVE_INFINITY;
            }
            sum += logNormal(Math.log(expected[n]), v.get(sigma)).logDensity(measured[n]);
          }
          return sum;
        });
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

  /** Returns the solution from 0 at each of {@code times}, all NaN if the integration fails. */
  private static double[] solve(
      OrdinaryDifferentialEquation equation, double start, double[] times) {
    double end = times[times.length - 1];
    double[] solution = new double[times.length];
    int[] next = {0};
    ODEIntegrator integrator = new DormandPrince853Integrator(0, end - start, TOLERANCE, TOLERANCE);
    integrator.setMaxEvaluations(MOST_EVALUATIONS);
    integrator.addStepHandler(
        step -> {
          while (next[0] < times.length && times[next[0]] <= step.getCurrentState().getTime()) {
            solution[next[0]] = step.getInterpolatedState(times[next[0]]).getPrimaryState()[0];
            next[0]++;
          }
        });
    try {
      ODEState last = integrator.integrate(equation, new ODEState(start, new double[1]), end);
      // Rounding may leave the last step just short of the end.
      solution[times.length - 1] = last.getPrimaryState()[0];
    } catch (MathRuntimeException failure) {
      Arrays.fill(solution, Double.NaN);
    }
    return solution;
  }
}
