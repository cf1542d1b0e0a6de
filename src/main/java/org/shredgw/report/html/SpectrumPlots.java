package org.shredgw.report.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.shredgw.report.Result;
import org.shredgw.report.Result.State;
import org.shredgw.report.plot.Axis;
import org.shredgw.report.plot.Plot;
import org.shredgw.report.plot.Style;
import org.shredgw.report.plot.Style.Mark;
import org.shredgw.report.plot.Text;

/** Σc(ω) and the spectral function of a few of the states that have them; and the dielectric function. */
record SpectrumPlots(Plot selfEnergy, Plot spectralFunction, int drawn, int available) {
    private static final int MOST_STATES = 4;
    private static final double DEGENERATE_EV = 1e-3;
    private static final Axis PHOTON_ENERGY = Axis.linear("Photon energy", "eV");

    static SpectrumPlots of(Plots plots) {
        List<State> states = plots.result().states().stream()
                .filter(state -> state.spectrum() != null)
                .sorted(Comparator.comparingDouble(State::eDft))
                .toList();
        Plot sigma = new Plot("Correlation self-energy", plots.axis("Energy"), Axis.linear("Σc", "eV"));
        Plot weight = new Plot("Spectral function", plots.axis("Energy"), Axis.log("Spectral function", "1/eV"));
        List<State> chosen = choose(states);
        for (int i = 0; i < chosen.size(); i++) {
            State state = chosen.get(i);
            Result.Spectrum spectrum = Objects.requireNonNull(state.spectrum());
            String label = plots.label("band " + state.band(), state.spin()) + " (" + Text.point(state.k()) + ")";
            double[] x = plots.qp(spectrum.energy());
            sigma.add(label, Style.of(Mark.LINE, i), x, array(spectrum.sigmaCReal()));
            sigma.add("", Style.of(Mark.DASHES, i), x, array(spectrum.sigmaCImaginary()));
            weight.add(label, Style.of(Mark.LINE, i), x, array(spectrum.spectralFunction()));
        }
        return new SpectrumPlots(sigma, weight, chosen.size(), states.size());
    }

    static Plot epsilon(Result.Optics optics) {
        double[] x = array(optics.energy());
        return new Plot("Dielectric function", PHOTON_ENERGY, Axis.linear("ε", "dimensionless"))
                .add("", Style.of(Mark.DASHES, 0), x, array(optics.realNoLocalFields()))
                .add("", Style.of(Mark.DASHES, 1), x, array(optics.imaginaryNoLocalFields()))
                .add("Re ε", Style.of(Mark.LINE, 0), x, array(optics.real()))
                .add("Im ε", Style.of(Mark.LINE, 1), x, array(optics.imaginary()));
    }

    static Plot loss(Result.Optics optics) {
        return new Plot("Loss function", PHOTON_ENERGY, Axis.linear("−Im 1/ε", "dimensionless"))
                .add("loss", Style.of(Mark.LINE, 2), array(optics.energy()), array(optics.loss()));
    }

    /** Prefers the two states next to the gap, then flagged ones, then the deepest. Degenerate states count once. */
    private static List<State> choose(List<State> ascending) {
        int filled = (int) ascending.stream().filter(Plots::isFilled).count();
        List<State> preferred =
                new ArrayList<>(ascending.subList(Math.max(0, filled - 1), Math.min(ascending.size(), filled + 1)));
        ascending.stream().filter(state -> !state.flags().isEmpty()).forEach(preferred::add);
        preferred.addAll(ascending);
        List<State> chosen = new ArrayList<>();
        for (State state : preferred) {
            if (chosen.size() < MOST_STATES
                    && chosen.stream().allMatch(other -> Math.abs(other.eDft() - state.eDft()) > DEGENERATE_EV)) {
                chosen.add(state);
            }
        }
        return chosen;
    }

    private static double[] array(List<Double> values) {
        return Plots.values(values, Double::doubleValue);
    }
}
