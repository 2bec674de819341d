package org.rifjena.benchmark;

import java.lang.management.ManagementFactory;
import java.util.function.Supplier;

/** Measurements inside one process. */
final class Timing {
    private static final int RUNS = 5;
    private static final double ENOUGH_SECONDS = 5;

    /** The least time of some runs, the time of the first, and what the last one gave. */
    record Best<T>(double seconds, double first, T result) {}

    private Timing() {}

    static double since(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /** Runs some work five times, or until five seconds have gone. */
    static <T> Best<T> best(Supplier<T> work) {
        double best = Double.POSITIVE_INFINITY;
        double total = 0;
        double first = 0;
        for (int run = 1; ; run++) {
            liveHeap();
            long start = System.nanoTime();
            T result = work.get();
            double seconds = since(start);
            best = Math.min(best, seconds);
            total += seconds;
            first = run == 1 ? seconds : first;
            if (run == RUNS || total > ENOUGH_SECONDS) {
                return new Best<>(best, first, result);
            }
        }
    }

    /** The bytes in use after a collection. */
    static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Reports to the process that started this one. */
    static void report(double... numbers) {
        for (double number : numbers) {
            System.out.println(number);
        }
    }
}
