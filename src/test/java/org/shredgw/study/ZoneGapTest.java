package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shredgw.study.Solved.settings;
import static org.shredgw.study.Solved.solve;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.bands.BandAnalysis;
import org.shredgw.bands.BandStructure;
import org.shredgw.bands.FundamentalGap;
import org.shredgw.bands.Semimetal;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.Filling;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** The gap over the whole zone, on model crystals whose bands touch, invert, or are described in equivalent ways. */
class ZoneGapTest {
    private static final String QUICK = "screening.cutoff=0.8 Ha method=cohsex bandstructure.points=40";

    /** Symmetry makes the two lowest bands of a honeycomb touch at K. */
    @ParameterizedTest
    @CsvSource({"2, false, 3x3x1", "4, false, 6x6x1", "3, true, 3x3x1"})
    void aHoneycombIsASemimetalOnAnyMesh(int divisions, boolean onMesh, String mesh) {
        BandAnalysis bands = analyse(honeycomb(1.4).mesh(divisions, divisions, 1), "bandstructure.path=G K M");
        assertEquals(0, bands.gap().qp());
        assertEquals(new Semimetal(bands.semimetal().k(), "K", onMesh, mesh), bands.semimetal());
        assertTrue(bands.warnings().toString().contains("semimetal"));
        assertFalse(bands.warnings().toString().contains("inverted"));
        int k = bands.structure().points().stream()
                .map(BandStructure.Point::label)
                .toList()
                .indexOf("K");
        List<BandStructure.Band> drawn = bands.structure().bands();
        double dftSplit = drawn.get(1).eDft().get(k) - drawn.get(0).eDft().get(k);
        assertEquals(0, drawn.get(1).eQp().get(k) - drawn.get(0).eQp().get(k), 0.01 + 4 * dftSplit);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void aHoneycombOfTwoKindsOfAtomHasAGap(int divisions) {
        BandAnalysis bands = analyse(honeycomb(1.44).mesh(divisions, divisions, 1), "");
        assertNull(bands.semimetal());
        assertTrue(bands.gap().qp() > 0.1, bands.gap().toString());
    }

    /** Stretching the diamond structure lowers the s level at Γ through the top of the valence bands, as in germanium. */
    @ParameterizedTest
    @CsvSource({"1.1, ''", "1.168, nearly inverted", "1.19, bands are inverted at Γ"})
    void invertedBandsAreNamed(double stretch, String phrase) {
        Model model = new Model(
                Model.FCC.times(stretch), Model.atom(1, Vector3.ZERO), Model.atom(1, new Vector3(0.25, 0.25, 0.25)));
        List<String> warnings = analyse(model, "").warnings().stream()
                .filter(text -> text.contains("inverted"))
                .toList();
        assertEquals(phrase.isEmpty() ? 0 : 1, warnings.size(), warnings.toString());
        assertTrue(warnings.toString().contains(phrase), warnings.toString());
    }

    @Test
    void anInversionThatTheMeshMissesIsNamedToo() {
        Model model = new Model(
                Model.FCC.times(1.19), Model.atom(1, Vector3.ZERO), Model.atom(1, new Vector3(0.25, 0.25, 0.25)));
        BandAnalysis bands = analyse(model.mesh(fourShifts(Matrix3.IDENTITY)), "");
        assertEquals(0, bands.gap().qp(), bands.gap().toString());
        assertTrue(
                bands.warnings().toString().contains("inverted at Γ"),
                bands.warnings().toString());
    }

    @Test
    void equivalentInputsGiveTheSameInterpolatedGap() {
        FundamentalGap plain = analyse(Model.diamond().mesh(fourShifts(Matrix3.IDENTITY)), "bands=17")
                .gap();
        assertEquals("Γ", plain.valence().place());
        assertFalse(plain.valence().qpComputed() || plain.conduction().qpComputed());
        Matrix3 skew = Matrix3.of(1, 0, 0, 1, 1, 0, 0, -1, 1);
        Model skewed = new Model(
                skew.times(Model.FCC), Model.atom(1, Vector3.ZERO), Model.atom(1, new Vector3(-0.25, 0.5, 0.25)));
        for (Model same : List.of(
                Model.tetrahedral(1, new Vector3(0.137, -0.29, 0.411)).mesh(fourShifts(Matrix3.IDENTITY)),
                skewed.withoutSymmetry().mesh(fourShifts(skew)))) {
            FundamentalGap gap = analyse(same, "bands=17").gap();
            assertEquals(plain.qp(), gap.qp(), 1e-3, plain + " against " + gap);
            assertEquals(plain.dft(), gap.dft(), 1e-3);
        }
    }

    /** The usual 32 points of an fcc crystal, whose two stars differ in size and miss both band edges. */
    private static KMesh fourShifts(Matrix3 cell) {
        Stream<Vector3> points =
                Stream.of(new Vector3(1, 1, 1), new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));
        return KMesh.through(points.map(k -> cell.times(k.times(0.25))).toList())
                .orElseThrow();
    }

    private static Model honeycomb(double second) {
        Matrix3 cell = Matrix3.of(6.2, 0, 0, -3.1, 6.2 * Math.sqrt(0.75), 0, 0, 0, 9);
        return new Model(
                        cell,
                        Model.atom(1.4, new Vector3(1.0 / 3, 2.0 / 3, 0)),
                        Model.atom(second, new Vector3(2.0 / 3, 1.0 / 3, 0)))
                .basis(2, 16)
                .filling(Filling.fixed(2));
    }

    private static BandAnalysis analyse(Model model, String more) {
        String all = (QUICK + " tolerance=1e-4 " + more).strip();
        return BandAnalysis.of(solve(model.build(), all).findings(), settings(all), Solved.TWO_THREADS);
    }
}
