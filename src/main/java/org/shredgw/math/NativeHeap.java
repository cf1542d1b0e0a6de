package org.shredgw.math;

import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.shredgw.core.Units;

/** Hands out zeroed off-heap memory, and counts it. */
public final class NativeHeap {
    private static final Cleaner CLEANER = Cleaner.create();
    private static final AtomicLong LIVE = new AtomicLong();

    static {
        Loader.load(Pointer.class);
    }

    private NativeHeap() {}

    /** Bytes allocated and not yet freed, over the whole process. */
    public static long liveBytes() {
        return LIVE.get();
    }

    /** Memory that is freed by {@code release}, or else once {@code owner} is unreachable. */
    record Allocation(long address, Cleaner.Cleanable release) {}

    static Allocation allocate(Object owner, long bytes) {
        Pointer pointer = Pointer.calloc(Math.max(1, bytes), 1);
        if (pointer == null || pointer.isNull()) {
            throw new OutOfMemoryError("The system refused " + Units.formatBytes(bytes) + " of off-heap memory");
        }
        LIVE.addAndGet(bytes);
        return new Allocation(pointer.address(), CLEANER.register(owner, () -> free(pointer, bytes)));
    }

    private static void free(Pointer pointer, long bytes) {
        Pointer.free(pointer);
        LIVE.addAndGet(-bytes);
    }
}
