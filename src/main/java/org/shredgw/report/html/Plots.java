package org.shredgw.report.html;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.shredgw.bands.DensityOfStates;
import org.shredgw.bands.FundamentalGap;
import org.shredgw.report.Result;
import org.shredgw.report.ResultTable;
import org.shredgw.report.VacuumFigures;
import org.shredgw.report.plot.Axis;
import org.shredgw.report.plot.Plot;
import org.shredgw.report.plot.Style;
import org.shredgw.report.plot.Style.Mark;

/**
 * The plots of a result's states, and what all its plots share: the zero of each energy scale, and the names and colours
 * of the series.
 *
 * @param zeroName such as Fermi level; empty if the energies are not shifted
 */
record Plots(Result result, String method, int spins, double dftZero, double qpZero, String zeroName) {
    static Plots of(Result result) {
        String method = ResultTable.method(result);
        int spins = result.states().stream().mapToInt(Result.State::spin).max().orElse(1);
        Double vacuum = result.vacuumLevel();
        if (vacuum != null && VacuumFigures.isMolecule(result)) {
            return new Plots(result, method, spins, vacuum, vacuum, "vacuum level");
        }
        Result.Metal metal = result.metal();
        if (metal != null) {
            return new Plots(result, method, spins, metal.fermiDft(), metal.fermiQp(), "Fermi level");
        }
        List<Result.State> filled =
                result.states().stream().filter(Plots::isFilled).toList();
        double dft = filled.stream().mapToDouble(Result.State::eDft).max().orElse(0);
        double qp = filled.stream().mapToDouble(Result.State::eQp).max().orElse(0);
        if (result.fundamentalGap() == null) {
            return new Plots(result, method, spins, dft, qp, filled.isEmpty() ? "" : "highest filled state");
        }
        FundamentalGap.Edge top = result.fundamentalGap().valence();
        return new Plots(result, method, spins, Math.max(dft, top.eDft()), top.eQp(), "valence maximum");
    }

    static boolean isFilled(Result.State state) {
        return state.occupation() > 0.5;
    }

    static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    double[] dft(List<Double> energies) {
        return values(energies, energy -> energy - dftZero);
    }

    double[] qp(List<Double> energies) {
        return values(energies, energy -> energy - qpZero);
    }

    Axis axis(String name) {
        return Axis.linear(zeroName.isEmpty() ? name : name + " − " + zeroName, "eV");
    }

    String label(String series, int spin) {
        return spins == 1 ? series : series + (spin == 1 ? " ↑" : " ↓");
    }

    Style dftStyle(int spin) {
        return new Style(Mark.DASHES, spins == 1 ? Style.GREY : spin == 1 ? "#6f9fce" : "#e39a6e");
    }

    /** eQp − eDft against eDft. */
    Plot corrections() {
        Plot plot = new Plot("Corrections against energy", axis("DFT energy"), Axis.linear(method + " − DFT", "eV"));
        for (int spin : spins == 1 ? List.of(1) : List.of(1, 2)) {
            add(plot, label("filled", spin), Style.of(Mark.DOTS, spin - 1), s -> s.spin() == spin && isFilled(s));
            add(plot, label("empty", spin), Style.of(Mark.DOTS, spin + 1), s -> s.spin() == spin && !isFilled(s));
        }
        add(plot, "flagged", new Style(Mark.RINGS, "#cf222e"), s -> !s.flags().isEmpty());
        return plot;
    }

    Plot density(DensityOfStates density) {
        Plot plot = new Plot("Density of states", axis("Energy"), Axis.linear("States per cell", "1/eV"));
        for (int spin = 1; spin <= density.qp().size(); spin++) {
            int sign = spin == 1 ? 1 : -1;
            double[] dft = values(density.dft().get(spin - 1), states -> sign * states);
            double[] qp = values(density.qp().get(spin - 1), states -> sign * states);
            plot.add(label("DFT", spin), dftStyle(spin), dft(density.energy()), dft);
            plot.add(label(method, spin), Style.of(Mark.AREA, spin - 1), qp(density.energy()), qp);
        }
        return plot;
    }

    private void add(Plot plot, String label, Style style, Predicate<Result.State> included) {
        List<Result.State> states = result.states().stream().filter(included).toList();
        double[] x = values(states, s -> s.eDft() - dftZero);
        plot.add(states.isEmpty() ? "" : label, style, x, values(states, s -> s.eQp() - s.eDft()));
    }
}
