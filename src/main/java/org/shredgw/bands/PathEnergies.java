package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.shredgw.bands.KPath.Place;

/**
 * The energies along a path. The allowed diagonalisations go to the points farthest from any computed one. The
 * interpolation's error is known at those, and is subtracted linearly from the points between.
 */
final class PathEnergies {
    private final InterpolatedBands model;
    private final ExactPoints exact;
    private final List<Place> places;

    private PathEnergies(InterpolatedBands model, ExactPoints exact, List<Place> places) {
        this.model = model;
        this.exact = exact;
        this.places = places;
    }

    /** A sample for each place. */
    static List<PointEnergies> along(List<Place> places, InterpolatedBands model, ExactPoints exact) {
        List<PathEnergies> pieces = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= places.size(); i++) {
            if (i == places.size() || places.get(i).share() == 0) {
                pieces.add(new PathEnergies(model, exact, places.subList(start, i)));
                start = i;
            }
        }
        if (exact.isUnlimited()) {
            places.forEach(place -> exact.at(place.k()));
        }
        diagonalise(places, model, exact);
        return pieces.stream().flatMap(piece -> piece.samples().stream()).toList();
    }

    private static void diagonalise(List<Place> places, InterpolatedBands model, ExactPoints exact) {
        List<Place> open = new ArrayList<>(places);
        List<Place> known = new ArrayList<>();
        while (exact.hasMore()) {
            for (Place place : List.copyOf(open)) {
                if (model.isOnMesh(place.k()) || exact.known(place.k()).isPresent()) {
                    open.remove(place);
                    known.add(place);
                }
            }
            Place farthest = null;
            double most = -1;
            for (Place place : open) {
                // Special points come first, since those are what people read off.
                double need = place.name().isEmpty() ? Double.MAX_VALUE / 2 : Double.MAX_VALUE;
                for (Place other : place.name().isEmpty() ? known : List.<Place>of()) {
                    need = Math.min(need, Math.abs(other.distance() - place.distance()));
                }
                farthest = need > most ? place : farthest;
                most = Math.max(most, need);
            }
            if (farthest == null || exact.at(farthest.k()).isEmpty()) {
                return;
            }
        }
    }

    private List<PointEnergies> samples() {
        List<PointEnergies> samples = new ArrayList<>();
        TreeMap<Double, PointEnergies> computed = new TreeMap<>();
        for (Place place : places) {
            PointEnergies sample = exact.known(place.k()).orElseGet(() -> model.at(place.k()));
            samples.add(sample);
            if (sample.dftComputed()) {
                computed.put(place.distance(), sample);
            }
        }
        for (int i = 0; i < samples.size(); i++) {
            if (!samples.get(i).dftComputed()) {
                samples.set(i, calibrated(samples.get(i), places.get(i).distance(), computed));
            }
        }
        return samples;
    }

    private PointEnergies calibrated(
            PointEnergies sample, double distance, NavigableMap<Double, PointEnergies> computed) {
        Map.Entry<Double, PointEnergies> before = computed.floorEntry(distance);
        Map.Entry<Double, PointEnergies> after = computed.ceilingEntry(distance);
        double from = before == null ? places.get(0).distance() : before.getKey();
        double to = after == null ? places.get(places.size() - 1).distance() : after.getKey();
        double[][] dft = Arrays.stream(sample.dft()).map(double[]::clone).toArray(double[][]::new);
        if (before != null) {
            addError((to - distance) / (to - from), before.getValue(), dft);
        }
        if (after != null) {
            addError((distance - from) / (to - from), after.getValue(), dft);
        }
        return model.corrected(sample.k(), dft, false);
    }

    private void addError(double weight, PointEnergies computed, double[][] dft) {
        double[][] interpolated = model.at(computed.k()).dft();
        for (int channel = 0; channel < dft.length; channel++) {
            for (int n = 0; n < dft[channel].length; n++) {
                dft[channel][n] += weight * (computed.dft()[channel][n] - interpolated[channel][n]);
            }
        }
    }
}
