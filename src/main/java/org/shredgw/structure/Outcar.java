package org.shredgw.structure;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The start and the end of VASP's log. Both are empty if there is none. */
record Outcar(String head, String tail) {
    private static final int BYTES = 1 << 20;

    static Outcar read(Optional<Path> file) {
        return file.map(log -> new Outcar(StructureText.head(log, BYTES), StructureText.tail(log, BYTES)))
                .orElse(new Outcar("", ""));
    }

    /** Why the run seems unfinished, if it does. */
    Optional<String> trouble(Incar incar) {
        if (!tail.contains("General timing and accounting")) {
            return Optional.of("its OUTCAR is cut short").filter(any -> !tail.isEmpty());
        }
        if (tail.lastIndexOf("EDIFF was not reached") > tail.lastIndexOf("because EDIFF is reached")) {
            return Optional.of("its electrons did not reach EDIFF");
        }
        return Optional.of("its OUTCAR does not say that the ions reached EDIFFG")
                .filter(any -> incar.relaxes() && !tail.contains("reached required accuracy"));
    }

    /** Each atom's last moment, with three components for spinors. There are none unless the run had LORBIT. */
    double[] moments(boolean spinors) {
        List<double[]> axes = (spinors ? Stream.of("x", "y", "z") : Stream.of("x"))
                .map(this::table)
                .toList();
        int atoms = axes.stream().mapToInt(axis -> axis.length).min().orElse(0);
        return IntStream.range(0, atoms * axes.size())
                .mapToDouble(i -> axes.get(i % axes.size())[i / axes.size()])
                .toArray();
    }

    /** The last column of the last such table. */
    private double[] table(String axis) {
        int start = tail.lastIndexOf("magnetization (" + axis + ")");
        return tail.substring(start < 0 ? tail.length() : start)
                .lines()
                .map(StructureText::numbers)
                .dropWhile(row -> row.length == 0)
                .takeWhile(row -> row.length > 0)
                .mapToDouble(row -> row[row.length - 1])
                .toArray();
    }
}
