package org.shredgw.dft.ingest;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.core.InputException;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.math.ComplexMatrix;

/** Whatever happens to a file, the outcome is a refusal or a ground state that works. {@code -Ddamage.trials} tries harder. */
class DamagedFilesTest {
    private static final int TRIALS = Integer.getInteger("damage.trials", 24);
    private static final long MAX_ALLOCATION = 150L << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final byte[] EXTREMES = {0, -1, 0x7F, -0x80};

    @ParameterizedTest
    @Timeout(600)
    @CsvSource({
        "espresso-gamma/run.save, wfc1.dat",
        "espresso-gamma/run.save, charge-density.dat",
        "espresso-gamma/run.save, data-file-schema.xml",
        "espresso-gamma/run.save, Si.pz-vbc.UPF",
        "espresso-hdf5, wfc1.hdf5",
        "espresso-hdf5, charge-density.hdf5",
        "abinit-silicon, dfto_DS2_WFK.nc",
        "abinit-aluminium, dfto_DS1_DEN.nc",
        "berkeleygw-hdf5, WFN.h5",
        "berkeleygw-real, WFN",
        "berkeleygw-real, RHO",
        "berkeleygw-real, VXC"
    })
    void isRefusedOrValid(String fixture, String name, @TempDir Path folder) throws IOException {
        Path file = Fixtures.copy(Fixtures.fixture(fixture), folder).resolve(name);
        if (name.equals("VXC")) {
            Files.delete(folder.resolve("vxc.dat"));
        }
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            if (trial % 4 == 0) {
                Files.write(file, Arrays.copyOf(whole, random.nextInt(whole.length - 16)));
                assertTrue(complaint(folder).contains(name), "cut in trial " + trial);
                continue;
            }
            Files.write(file, corrupt(whole, random));
            long before = THREADS.getCurrentThreadAllocatedBytes();
            try {
                GroundState run = Fixtures.read(folder);
                use(run);
                refused += run.warnings().toString().contains(name + " was not used") ? 1 : 0;
            } catch (InputException refusal) {
                assertTrue(String.valueOf(refusal.getMessage()).startsWith(folder.toString()), refusal.getMessage());
                refused++;
            }
            assertTrue(
                    THREADS.getCurrentThreadAllocatedBytes() - before < MAX_ALLOCATION, "allocation in trial " + trial);
        }
        assertTrue(refused > 0);
    }

    /** The refusal, or for a file that the run can do without, the warnings. */
    private static String complaint(Path folder) {
        try {
            return Fixtures.read(folder).warnings().toString();
        } catch (InputException refusal) {
            return String.valueOf(refusal.getMessage());
        }
    }

    /** Headers are short and matter most, so half the places are spread evenly in their logarithm. */
    private static byte[] corrupt(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        int at = random.nextBoolean()
                ? (int) Math.pow(bytes.length, random.nextDouble())
                : random.nextInt(Math.min(bytes.length, 20_000));
        for (int end = Math.min(bytes.length, at + 1 + random.nextInt(4)); at < end; at++) {
            bytes[at] = random.nextBoolean() ? EXTREMES[random.nextInt(EXTREMES.length)] : (byte) random.nextInt();
        }
        return bytes;
    }

    private static void use(GroundState run) {
        try (BlochStates states = run.wavefunctions().load(0, 0, 2)) {
            assertTrue(Double.isFinite(run.xc().expectation(0, 0, 0, states)[1]));
            run.nonlocalVelocity().ifPresent(velocity -> {
                for (ComplexMatrix elements : velocity.elements(0, 0, states, states)) {
                    assertTrue(Double.isFinite(elements.imaginary(0, 1)));
                    elements.close();
                }
            });
        }
    }
}
