package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages from runs on Apache Spark. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum SparkCode implements Code {
    NOT_ON_SPARK(ERROR, "Spark does not run {0}", "use rif run, or a RuleSet on one machine"),
    DRIVER_LIMIT(
            ERROR,
            "there are more {0} than Spark's driver takes, which is {1}",
            "make them fewer in the data beforehand, or use rif run"),
    NO_INPUT(ERROR, "Spark cannot read {0}: {1}", "name a file, a folder or a pattern that all executors reach"),
    NO_OUTPUT(ERROR, "Spark cannot write {0}: {1}", "name a new folder that all executors reach"),
    BAD_TRIPLE_ROW(
            ERROR,
            "the Dataset does not hold triples: {0}",
            "give it the string columns subject, predicate and object, each with one term as in N-Triples"),
    NO_CHECKPOINT_FOLDER(
            ERROR,
            "Spark has no folder for checkpoints",
            "name one that all executors reach, with SparkContext.setCheckpointDir or spark.checkpoint.dir"),
    SPARK_FAILED(ERROR, "Spark failed: {0}", "run it again with --debug to see Spark's log"),
    NOT_READ(
            WARNING,
            "Spark passed over {0} file(s) that are not named as RDF, such as {1}",
            "to have one read, name it"),
    NO_VALUE(
            WARNING,
            "{0} derived nothing where a built-in has no value; for example, {1}",
            "correct the data, convert the value with a cast, or test it first with pred:is-literal-TYPE");

    private final Template template;

    SparkCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
