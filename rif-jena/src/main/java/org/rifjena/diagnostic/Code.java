package org.rifjena.diagnostic;

/** An entry of the catalogue of messages. The catalogue is the enums of this package, one for each stage. */
public interface Code {
    /** The stable name that is shown in brackets. */
    String name();

    /** The message about a place, with {@code {0}}, {@code {1}} and so on in the wording filled in. */
    Diagnostic at(Span span, Object... arguments);
}
