package org.shredgw.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class MachineTest {
    private static final long GIGABYTE = 1L << 30;

    @Test
    void slurmLowersTheLimitsAndNeverRaisesThem() {
        assertEquals(
                new Machine(4, 8 * GIGABYTE),
                under("SLURM_CPUS_PER_TASK=4 SLURM_CPUS_ON_NODE=8 SLURM_MEM_PER_NODE=10240"));
        assertEquals(new Machine(5, 4 * GIGABYTE), under("SLURM_CPUS_ON_NODE=5 SLURM_MEM_PER_CPU=1024"));
        assertEquals(new Machine(64, 80 * GIGABYTE), under("SLURM_CPUS_PER_TASK=128 SLURM_MEM_PER_NODE=0"));
        assertEquals(new Machine(64, 80 * GIGABYTE), under("SLURM_CPUS_PER_TASK=many SLURM_MEM_PER_NODE=999999999"));
    }

    @Test
    void aLoginNodesAddressLimitHoldsTheThreadsToo() {
        Machine machine = Machine.of(64, 100 * GIGABYTE, Map.of(), OptionalLong.of(2 * GIGABYTE));

        assertEquals(3, machine.cores());
        assertEquals(1.0, machine.bytes() / (double) GIGABYTE, 0.1);
    }

    private static Machine under(String variables) {
        Map<String, String> environment = Arrays.stream(variables.split(" "))
                .map(pair -> pair.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        return Machine.of(64, 100 * GIGABYTE, environment, OptionalLong.empty());
    }
}
