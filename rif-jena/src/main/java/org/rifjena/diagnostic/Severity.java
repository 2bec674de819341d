package org.rifjena.diagnostic;

/** Whether a message stops the work. */
public enum Severity {
    WARNING,
    ERROR
}
