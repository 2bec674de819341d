package org.rifjena.fuseki;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.web.HttpSC;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;

/** Finds what really went wrong in one of Fuseki's own operations. */
final class StockFailures {
    /** ARQ takes any {@code Error} in an update for a fault of syntax, and Fuseki keeps only its text. */
    private static final Pattern NO_MEMORY = Pattern.compile(
            "Java heap space.*|GC overhead limit exceeded|(Requested|Required) array (size|length) .*|OutOfMemoryError");

    private static final Pattern NO_DISK = Pattern.compile("a fault occurred in an? (recent )?unsafe memory access.*");
    private static final Pattern RULES = Pattern.compile(
            "filename=\"[^\"]*\\.rif(ps)?\"|(^|\\s)(Document|Group|Forall \\?[^(]*)\\s*\\(|<Document\\s");

    private StockFailures() {}

    /** Of a failure of the dataset itself. */
    static RifException ofDataset(Throwable failure) {
        if (failure instanceof RifException refusal) {
            return refusal;
        }
        return ofMachine(failure)
                .orElseGet(() -> cannotStore(failure, "see that the store's disk is writable and has room"));
    }

    /** Of this thread's write, if it has been cancelled. */
    static Optional<RifException> ofCancelled(ServedDataset dataset) {
        return dataset.writes()
                .current()
                .filter(write -> write.cancelled().get())
                .map(write -> new RifException(
                        RifException.Kind.LIMIT, List.of(EngineCode.CANCELLED.at(Span.NONE, "the update"))));
    }

    /** Of a full heap, a full disk or a full stack. */
    static Optional<RifException> ofMachine(Throwable failure) {
        for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
            String text = cause instanceof ActionErrorException ? String.valueOf(cause.getMessage()) : "";
            if (cause instanceof OutOfMemoryError || NO_MEMORY.matcher(text).matches()) {
                Diagnostic full = ServerCode.HEAP_FULL.at(
                        Span.NONE, Runtime.getRuntime().maxMemory() >> 20, String.valueOf(cause.getMessage()));
                return Optional.of(new RifException(RifException.Kind.LIMIT, List.of(full)));
            } else if (cause instanceof StackOverflowError || text.equals(StackOverflowError.class.getSimpleName())) {
                return Optional.of(new RifException(ServerCode.REQUEST_TOO_DEEP.at(Span.NONE)));
            } else if (NO_DISK.matcher(String.valueOf(cause.getMessage())).matches()) {
                return Optional.of(new RifException(ServerCode.CANNOT_STORE.at(
                        Span.NONE,
                        "the disk is full or has failed (" + cause.getMessage() + ")",
                        "make space on the store's disk, and send the change again")));
            }
        }
        return Optional.empty();
    }

    private static RifException cannotStore(Throwable failure, String hint) {
        String causes = ExceptionUtils.stream(failure)
                .map(cause -> cause.getMessage() == null ? cause.toString() : cause.getMessage())
                .distinct()
                .collect(Collectors.joining(": "));
        return new RifException(ServerCode.CANNOT_STORE.at(Span.NONE, causes, hint));
    }

    /** Of data that could not be parsed. Fuseki answers 500 if that came as a file of a form. */
    static Optional<RifException> ofUpload(HttpAction action, Throwable failure, String start) {
        boolean isForm = String.valueOf(action.getRequestContentType()).startsWith("multipart/");
        if (!(failure instanceof ActionErrorException error)
                || error.getRC() != (isForm ? HttpSC.INTERNAL_SERVER_ERROR_500 : HttpSC.BAD_REQUEST_400)) {
            return Optional.empty();
        }
        String why = String.valueOf(error.getMessage());
        if (RULES.matcher(start).find()) {
            String place = action.getDataService().getEndpoints(Operations.RULES_WRITE).stream()
                    .map(endpoint -> action.getDatasetName() + "/" + endpoint.getName())
                    .findFirst()
                    .orElse("an endpoint with the operation rj:rulesWrite");
            return Optional.of(new RifException(ServerCode.RULES_AS_DATA.at(Span.NONE, why, place)));
        }
        return isForm ? Optional.of(new RifException(ServerCode.BAD_UPLOAD.at(Span.NONE, why))) : Optional.empty();
    }
}
