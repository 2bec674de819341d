package org.rifjena.spark;

import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;

/**
 * What a task needs beside its rows.
 *
 * @param complaints gets an example of a call with no value, once for each clause and task
 */
record Surroundings(
        Broadcast<PortableProgram> program,
        Numbering numbering,
        Broadcast<Lexicon> lexicon,
        Broadcast<EqualNames> names,
        CollectionAccumulator<Complaint> complaints)
        implements Serializable {

    /** A call in the clause at a position had no value. */
    record Complaint(int clause, String example) implements Serializable {}
}
