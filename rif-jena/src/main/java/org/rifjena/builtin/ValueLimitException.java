package org.rifjena.builtin;

/** A value would be too large to compute. The engine reports it as a limit, naming the rule. */
public final class ValueLimitException extends RuntimeException {
    public ValueLimitException(String message) {
        super(message);
    }
}
