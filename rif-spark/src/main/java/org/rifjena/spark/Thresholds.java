package org.rifjena.spark;

/**
 * The sizes at which a run changes its method or gives up. They bound what the driver holds, and change no result.
 *
 * @param smallTable the most rows of a pattern that are broadcast, and so joined with no shuffle
 * @param driverRows the most equations, hidden terms or edges of the schema that the driver takes
 * @param splitBytes how much of a file of N-Triples one task reads
 * @param hashBits see {@link Numbering}
 */
record Thresholds(int smallTable, int driverRows, int splitBytes, int hashBits) {
    static final Thresholds DEFAULT = new Thresholds(100_000, 1_000_000, 64 << 20, Numbering.HASH_BITS);
}
