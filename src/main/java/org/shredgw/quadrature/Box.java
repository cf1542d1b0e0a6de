package org.shredgw.quadrature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One window of levels for each term of the denominator x = a + b + …. None of them is empty. */
record Box(List<Spectrum> sides) {
    /** A box is not cut further once its range of x is this narrow, relative to its distance from zero. */
    private static final double NARROW_RATIO = 3;

    static Box of(Spectrum... sides) {
        return new Box(List.of(sides));
    }

    Spectrum side(int index) {
        return sides.get(index);
    }

    double low() {
        double sum = 0;
        for (Spectrum side : sides) {
            sum += side.low();
        }
        return sum;
    }

    double high() {
        double sum = 0;
        for (Spectrum side : sides) {
            sum += side.high();
        }
        return sum;
    }

    /**
     * The cheapest tiling that can be made by repeatedly cutting the widest window.
     *
     * @param margin a box with some |x| below this crosses zero
     */
    List<Box> tile(ToDoubleFunction<Box> cost, double margin) {
        return best(cost, margin).boxes();
    }

    private record Tiling(List<Box> boxes, double cost) {}

    private Tiling best(ToDoubleFunction<Box> cost, double margin) {
        Tiling whole = new Tiling(List.of(this), cost.applyAsDouble(this));
        double nearest = Math.max(low(), -high());
        double farthest = Math.max(high(), -low());
        boolean crossing = nearest < margin;
        Spectrum widest =
                sides.stream().max(Comparator.comparingDouble(Spectrum::width)).orElseThrow();
        if (widest.width() == 0 || (crossing ? high() - low() < margin : farthest < NARROW_RATIO * nearest)) {
            return whole;
        }
        double depth =
                crossing ? widest.width() / 2 : Math.min(widest.width() / 2, Math.sqrt(nearest * farthest) - nearest);
        double cut = Math.min(high() < 0 ? widest.high() - depth : widest.low() + depth, Math.nextDown(widest.high()));
        Tiling below = with(widest, widest.upTo(cut)).best(cost, margin);
        Tiling above = with(widest, widest.above(cut)).best(cost, margin);
        if (whole.cost() <= below.cost() + above.cost()) {
            return whole;
        }
        List<Box> both = new ArrayList<>(below.boxes());
        both.addAll(above.boxes());
        return new Tiling(both, below.cost() + above.cost());
    }

    private Box with(Spectrum old, Spectrum replacement) {
        List<Spectrum> changed = new ArrayList<>(sides);
        changed.set(sides.indexOf(old), replacement);
        return new Box(changed);
    }
}
