package org.shredgw.job;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cores and the memory that this process may use. The JDK knows the limits of a container or a cgroup. Slurm may be
 * set up to enforce none, and then only its variables tell them; ulimit -v is known to neither.
 */
record Machine(int cores, long bytes) {
    private static final double MEMORY_SHARE = 0.8;
    /** The addresses that a thread takes without filling them: its stack, and OpenBLAS's buffer. */
    private static final long ADDRESSES_PER_THREAD = 160L << 20;
    /** Those of OpenBLAS and its libraries, which are loaded later. */
    private static final long ADDRESSES_OF_LIBRARIES = 200L << 20;

    private static @Nullable Machine here;

    static synchronized Machine here() {
        if (here == null) {
            long total = ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
            here = of(Runtime.getRuntime().availableProcessors(), total, System.getenv(), freeAddresses());
        }
        return here;
    }

    /** @param addresses how many bytes of address space are left, if that is limited */
    static Machine of(int processors, long total, Map<String, String> environment, OptionalLong addresses) {
        OptionalLong onNode = positive(environment.get("SLURM_CPUS_ON_NODE"));
        long cores = Math.min(
                processors, positive(environment.get("SLURM_CPUS_PER_TASK")).orElse(onNode.orElse(processors)));
        OptionalLong perCpu = positive(environment.get("SLURM_MEM_PER_CPU"));
        long megabytes = positive(environment.get("SLURM_MEM_PER_NODE"))
                .orElse(perCpu.isPresent() ? perCpu.getAsLong() * cores : Integer.MAX_VALUE);
        long bytes = Math.min(total, megabytes << 20);
        if (addresses.isPresent()) {
            long free = Math.max(0, addresses.getAsLong() - ADDRESSES_OF_LIBRARIES);
            // The threads may take a third of it.
            cores = Math.min(cores, Math.max(1, free / 3 / ADDRESSES_PER_THREAD));
            bytes = Math.min(bytes, Math.max(1 << 21, free - cores * ADDRESSES_PER_THREAD));
        }
        return new Machine((int) cores, (long) (MEMORY_SHARE * bytes));
    }

    /** Slurm writes 0 for "all of the node". */
    private static OptionalLong positive(@Nullable String text) {
        return text != null && text.matches("[1-9]\\d{0,8}")
                ? OptionalLong.of(Long.parseLong(text))
                : OptionalLong.empty();
    }

    /** What ulimit -v leaves, on Linux. The JVM has reserved its heap by now. */
    private static OptionalLong freeAddresses() {
        OptionalLong limit = number("/proc/self/limits", "Max address space\\s+(\\d{1,18})\\s");
        return limit.isEmpty()
                ? limit
                : OptionalLong.of(limit.getAsLong()
                        - 1024
                                * number("/proc/self/status", "VmSize:\\s+(\\d+)")
                                        .orElse(0));
    }

    private static OptionalLong number(String file, String pattern) {
        try {
            Matcher match =
                    Pattern.compile(pattern).matcher(Files.readString(Path.of(file), StandardCharsets.ISO_8859_1));
            return match.find() ? OptionalLong.of(Long.parseLong(match.group(1))) : OptionalLong.empty();
        } catch (IOException notLinux) {
            return OptionalLong.empty();
        }
    }
}
