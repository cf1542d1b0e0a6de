package org.shredgw.report.export;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.shredgw.bands.BandStructure;
import org.shredgw.report.JobRow;
import org.shredgw.report.Result;
import org.shredgw.report.plot.Text;

/** The CSV and BerkeleyGW files of a result, and the watcher's gaps.csv. */
public final class Tables {
    private Tables() {}

    static String states(Result result) {
        Csv csv = new Csv("k1,k2,k3,spin,band,occupation,eDft_eV,vxc_eV,sigmaX_eV,sigmaC_eV,z,eQp_eV,shift_eV,flags");
        for (Result.State s : result.states()) {
            csv.row(
                    s.k().get(0),
                    s.k().get(1),
                    s.k().get(2),
                    s.spin(),
                    s.band(),
                    s.occupation(),
                    s.eDft(),
                    s.vxc(),
                    s.sigmaX(),
                    s.sigmaC(),
                    s.z(),
                    s.eQp(),
                    s.eQp() - s.eDft(),
                    String.join(" ", s.flags()));
        }
        return csv.toString();
    }

    /** Only the header if there is no band structure. */
    static String bands(Result result) {
        Csv csv = new Csv("spin,band,distance_per_angstrom,k1,k2,k3,label,eDft_eV,eQp_eV,eDft_is,eQp_is");
        BandStructure structure = result.bandStructure();
        if (structure == null) {
            return csv.toString();
        }
        for (BandStructure.Band band : structure.bands()) {
            for (int i = 0; i < structure.points().size(); i++) {
                BandStructure.Point p = structure.points().get(i);
                csv.row(
                        band.spin(),
                        band.band(),
                        p.distance(),
                        p.k().get(0),
                        p.k().get(1),
                        p.k().get(2),
                        p.label(),
                        band.eDft().get(i),
                        band.eQp().get(i),
                        origin(p.dftComputed()),
                        origin(p.qpComputed()));
            }
        }
        return csv.toString();
    }

    public static String gaps(List<JobRow> jobs) {
        Csv csv = new Csv(
                "job,state,formula,mesh,method,functional,metal,gapQp_eV,uncertainty_eV,gapDft_eV,directQp_eV,"
                        + "directDft_eV,fundamentalQp_eV,fundamentalQp_is,converged,warnings,inputHash,message,doubts,accuracy_eV");
        for (JobRow job : jobs) {
            String hash = job.text("/input/hash");
            double zone = job.number("/fundamentalGap/qp");
            csv.row(
                    job.name(),
                    job.state(),
                    job.text("/material/formula"),
                    job.text("/material/mesh"),
                    job.text("/settings/method"),
                    job.text("/input/functional"),
                    hash.isEmpty() ? "" : job.isMetal(),
                    job.number("/gap/qp"),
                    job.uncertainty(),
                    job.number("/gap/dft"),
                    job.number("/gap/directQp"),
                    job.number("/gap/directDft"),
                    zone,
                    Double.isNaN(zone) ? "" : origin(!job.isInterpolated()),
                    job.converged(),
                    hash.isEmpty() ? "" : job.warnings().size(),
                    hash,
                    // A running job's message is its progress, which would rewrite the file all the time.
                    job.state().equals("running") ? "" : job.message(),
                    job.doubts(),
                    job.target());
        }
        return csv.toString();
    }

    /** BerkeleyGW's eqp0: Σ at the DFT energy, with no Z. */
    static String eqp0(Result result) {
        return eqp(result.states(), state -> state.eDft() + firstOrder(state));
    }

    /** BerkeleyGW's eqp1: linearised, also where eQp solves the equation. An iterated eQp is linearised about the last energy. */
    static String eqp1(Result result) {
        return eqp(
                result.states(),
                state -> result.iterations() != null ? state.eQp() : state.eDft() + state.z() * firstOrder(state));
    }

    private static double firstOrder(Result.State state) {
        return state.sigmaX() + state.sigmaC() - state.vxc();
    }

    /** Each k point has a line (3f13.9,i8) with its number of states, and each state a line (2i8,2f15.9). */
    private static String eqp(List<Result.State> states, ToDoubleFunction<Result.State> energy) {
        StringBuilder text = new StringBuilder();
        for (int first = 0, end; first < states.size(); first = end) {
            end = first + 1;
            while (end < states.size() && follows(states.get(end - 1), states.get(end))) {
                end++;
            }
            states.get(first).k().forEach(coordinate -> field(coordinate, 13, text));
            text.append(padded(Integer.toString(end - first), 8)).append('\n');
            for (Result.State state : states.subList(first, end)) {
                text.append(padded(Integer.toString(state.spin()), 8));
                text.append(padded(Integer.toString(state.band()), 8));
                field(state.eDft(), 15, text);
                field(energy.applyAsDouble(state), 15, text);
                text.append('\n');
            }
        }
        return text.toString();
    }

    /** Whether two states belong to one block. A k point that was asked for twice gets two blocks. */
    private static boolean follows(Result.State last, Result.State next) {
        return next.k().equals(last.k()) && (next.spin() > last.spin() || next.band() > last.band());
    }

    /** A number too wide for its field loses decimals, so that a space still separates it from the one before. */
    private static void field(double value, int width, StringBuilder text) {
        String digits = Text.fixed(value, 9);
        text.append(padded(digits.substring(0, Math.min(digits.length(), width - 1)), width));
    }

    private static String padded(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }

    private static String origin(boolean computed) {
        return computed ? "computed" : "interpolated";
    }
}
