package org.shredgw.engine.spark;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.shredgw.engine.Board;
import org.shredgw.math.Matrix;

/**
 * A board on shared storage, as one attempt at a task sees it. Each attempt writes to a folder of its own, and the driver
 * passes on only what the attempt that Spark accepted wrote. Two attempts could find different eigenvectors, and their
 * files must not mix.
 */
final class Postings implements Board {
    private final SharedFolder own;
    private final Map<String, SharedFolder> places;

    /** @param earlier where each name is that has been written so far */
    Postings(SharedFolder own, Map<String, SharedFolder> earlier) {
        this.own = own;
        this.places = new ConcurrentHashMap<>(earlier);
    }

    @Override
    public void write(String name, List<Matrix> matrices) {
        own.write(name, matrices);
        places.put(name, own);
    }

    @Override
    public List<Matrix> read(String name) {
        return Objects.requireNonNull(places.get(name), name).read(name);
    }

    Map<String, SharedFolder> places() {
        return Map.copyOf(places);
    }

    void accept(Map<String, SharedFolder> more) {
        places.putAll(more);
    }
}
