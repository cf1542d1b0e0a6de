package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.Screening;

/** The records with off-heap memory that the stages of one calculation have returned. It frees each when nothing needs it. */
final class Records implements AutoCloseable {
    private final List<Wavefunctions> wavefunctions = new ArrayList<>();
    private final List<Screening> screenings = new ArrayList<>();
    private Optional<Polarizability> polarizability = Optional.empty();

    void own(Wavefunctions states) {
        wavefunctions.add(states);
    }

    void own(Polarizability made) {
        polarizability = Optional.of(made);
    }

    void own(Screening screening) {
        screenings.remove(screening);
        screenings.add(screening);
    }

    Screening latestScreening() {
        return screenings.get(screenings.size() - 1);
    }

    void freeLatestScreening() {
        screenings.remove(screenings.size() - 1).close();
    }

    /** Leaves a screening to someone else to free. */
    void release(Screening screening) {
        screenings.remove(screening);
    }

    /** Frees the states and screenings that are not among {@code kept}. */
    void freeAllBut(List<?> kept) {
        List<Screening> old = screenings.stream()
                .filter(screening -> !kept.contains(screening))
                .toList();
        old.forEach(Screening::close);
        screenings.removeAll(old);
        List<Wavefunctions> unused =
                wavefunctions.stream().filter(states -> !kept.contains(states)).toList();
        unused.forEach(Wavefunctions::close);
        wavefunctions.removeAll(unused);
    }

    @Override
    public void close() {
        polarizability.ifPresent(Polarizability::close);
        freeAllBut(List.of());
    }
}
