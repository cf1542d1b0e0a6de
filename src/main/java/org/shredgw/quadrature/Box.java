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
        boolean crossing = Math.max(low(), -high()) < margin;
        if (high() == low() || (crossing ? high() - low() < margin : !isWide())) {
            return whole;
        }
        List<Box> halves = halves(crossing);
        Tiling below = halves.get(0).best(cost, margin);
        Tiling above = halves.get(1).best(cost, margin);
        if (whole.cost() <= below.cost() + above.cost()) {
            return whole;
        }
        List<Box> both = new ArrayList<>(below.boxes());
        both.addAll(above.boxes());
        return new Tiling(both, below.cost() + above.cost());
    }

    /** Whether it is worth cutting, given that x does not cross zero. */
    boolean isWide() {
        return Math.max(high(), -low()) >= NARROW_RATIO * Math.max(low(), -high());
    }

    /** Cuts the widest window: in the middle if x crosses zero, and else at the geometric mean of |x|. */
    List<Box> halves(boolean crossing) {
        double nearest = Math.max(low(), -high());
        double farthest = Math.max(high(), -low());
        Spectrum widest =
                sides.stream().max(Comparator.comparingDouble(Spectrum::width)).orElseThrow();
        double depth =
                crossing ? widest.width() / 2 : Math.min(widest.width() / 2, Math.sqrt(nearest * farthest) - nearest);
        double cut = Math.min(high() < 0 ? widest.high() - depth : widest.low() + depth, Math.nextDown(widest.high()));
        return List.of(with(widest, widest.upTo(cut)), with(widest, widest.above(cut)));
    }

    private Box with(Spectrum old, Spectrum replacement) {
        List<Spectrum> changed = new ArrayList<>(sides);
        changed.set(sides.indexOf(old), replacement);
        return new Box(changed);
    }
}
