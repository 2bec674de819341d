package org.rifjena.fuseki;

import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.fuseki.servlets.ActionService;
import org.apache.jena.fuseki.servlets.GSP_R;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.web.HttpSC;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Internals;

/**
 * One of Fuseki's own operations, with the truth about failures. Left alone, Fuseki answers 500 to a commit that the
 * rules refuse, and 204 to a Graph Store DELETE that failed. Requests to other datasets pass through.
 */
final class StockOperation extends ActionService {
    private final Operation operation;
    private final ActionService stock;

    /** Reads past the method that serves backups, so that a dataset is the same in every syntax. */
    private final ActionService graphStoreReader = new GSP_R() {
        @Override
        protected DatasetGraph decideDataset(HttpAction action) {
            return ((ServedDataset) action.getActiveDSG()).inferred();
        }
    };

    StockOperation(Operation operation, ActionService stock) {
        this.operation = operation;
        this.stock = stock;
    }

    @Override
    public void process(HttpAction action) {
        boolean reads = action.getRequestMethod().matches("GET|HEAD|OPTIONS");
        if (!reads && Operations.writesData(operation) && refusesSecondWriter(action)) {
            return;
        }
        Optional<ServedDataset> served = ServedDataset.within(action.getDataset());
        if (served.isEmpty()) {
            stock.process(action);
            return;
        }
        ServedDataset dataset = served.get();
        boolean get = action.getRequestMethod().equals("GET");
        if (get && operation.equals(Operation.Query) && action.getRequestQueryString() == null) {
            ServiceDescription.send(action, dataset);
            return;
        }
        boolean graphStore = operation.equals(Operation.GSP_R) || operation.equals(Operation.GSP_RW);
        Internals.takeFailure(dataset.inferred());
        try {
            (get && graphStore && action.getDataset() instanceof ServedDataset ? graphStoreReader : stock)
                    .process(action);
        } catch (RuntimeException e) {
            if (!reportsFailure(action, dataset)) {
                throw e;
            }
        }
        reportsFailure(action, dataset);
    }

    /** Services from different configuration files meet only here. */
    private static boolean refusesSecondWriter(HttpAction action) {
        DatasetGraph own = action.getDataset();
        Optional<ServedDataset> through = ServedDataset.within(own);
        for (DataAccessPoint other : action.getDataAccessPointRegistry().accessPoints()) {
            Optional<ServedDataset> served =
                    Optional.ofNullable(other.getDataService().getDataset()).flatMap(ServedDataset::within);
            if (served.isPresent()
                    && !served.equals(through)
                    && served.get().getBase().equals(DatasetGraphWrapper.unwrap(own))) {
                Reply.failure(
                        action,
                        new RifException(
                                ServerCode.SECOND_WRITER.at(Span.NONE, action.getDatasetName(), other.getName())));
                return true;
            }
        }
        return false;
    }

    private static boolean reportsFailure(HttpAction action, ServedDataset dataset) {
        Optional<RuntimeException> failure = Internals.takeFailure(dataset.inferred());
        if (failure.isEmpty() || action.getResponse().isCommitted()) {
            return false;
        }
        action.getResponse().resetBuffer();
        if (failure.get() instanceof RifException refusal) {
            Reply.failure(action, refusal);
        } else {
            String message = ExceptionUtils.stream(failure.get())
                    .map(cause -> cause.getMessage() == null ? cause.toString() : cause.getMessage())
                    .distinct()
                    .collect(Collectors.joining(": ", "The change could not be stored: ", ""));
            dataset.log().warning().accept(message);
            Reply.send(action, HttpSC.INTERNAL_SERVER_ERROR_500, Reply.TEXT, message + "\n");
        }
        return true;
    }

    @Override
    public void validate(HttpAction action) {
        stock.validate(action);
    }

    @Override
    public void execute(HttpAction action) {
        stock.execute(action);
    }
}
