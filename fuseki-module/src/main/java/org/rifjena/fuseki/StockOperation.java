package org.rifjena.fuseki;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.fuseki.servlets.ActionLib;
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
    /** The bytes of an upload in which to look for signs of rules. */
    private static final int SNIFFED = 4096;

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
        ServiceMetrics.bindAll(action.getServletContext());
        boolean writes =
                Operations.writesData(operation) && !action.getRequestMethod().matches("GET|HEAD|OPTIONS");
        if (writes && refusesSecondWriter(action)) {
            return;
        }
        Optional<ServedDataset> served = ServedDataset.within(action.getDataset());
        // A ja:InfModel cannot abort. For such a dataset, Fuseki holds the whole request in memory anyway.
        if (writes && (served.isPresent() || !action.isTransactional())) {
            write(action, served);
        } else if (served.isPresent()) {
            read(action, served.get());
        } else {
            stock.process(action);
        }
    }

    private void read(HttpAction action, ServedDataset dataset) {
        boolean get = action.getRequestMethod().equals("GET");
        if (get && operation.equals(Operation.Query) && action.getRequestQueryString() == null) {
            ServiceDescription.send(action, dataset);
            return;
        }
        boolean graphStore = operation.equals(Operation.GSP_R) || operation.equals(Operation.GSP_RW);
        ActionService reader =
                get && graphStore && action.getDataset() instanceof ServedDataset ? graphStoreReader : stock;
        run(reader, action, dataset, failure -> Optional.empty());
    }

    private void write(HttpAction action, Optional<ServedDataset> served) {
        boolean isUpdate = operation.equals(Operation.Update);
        try (WholeBody body = new WholeBody(action)) {
            // The container reads a form, and refuses one that is cut short.
            boolean isForm = isUpdate && ActionLib.isHTMLForm(action);
            HttpAction whole = isForm ? action : body.read();
            served.ifPresentOrElse(
                    dataset -> dataset.writes()
                            .perform(
                                    whole,
                                    "update",
                                    work -> run(
                                            stock,
                                            whole,
                                            dataset,
                                            failure -> isUpdate
                                                    ? Optional.empty()
                                                    : StockFailures.ofUpload(whole, failure, body.start(SNIFFED)))),
                    () -> stock.process(whole));
        } catch (RifException e) {
            action.log.warn("[{}] {}", action.id, e.getMessage());
            action.setResponseHeader("Connection", "close");
            Reply.failure(action, e);
            served.ifPresent(
                    dataset -> dataset.metrics().count(action.getResponse().getStatus(), Duration.ZERO));
        }
    }

    /** @param others explains a failure that is neither the dataset's nor the machine's */
    private static void run(
            ActionService service,
            HttpAction action,
            ServedDataset dataset,
            Function<Throwable, Optional<RifException>> others) {
        Internals.takeFailure(dataset.inferred());
        Supplier<Optional<RifException>> own =
                () -> Internals.takeFailure(dataset.inferred()).map(StockFailures::ofDataset);
        try {
            service.process(action);
        } catch (RuntimeException | VirtualMachineError e) {
            if (!reports(
                    action,
                    dataset,
                    own.get()
                            .or(() -> StockFailures.ofCancelled(dataset))
                            .or(() -> StockFailures.ofMachine(e))
                            .or(() -> others.apply(e)))) {
                throw e;
            }
        }
        reports(action, dataset, own.get());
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

    private static boolean reports(HttpAction action, ServedDataset dataset, Optional<RifException> failure) {
        if (failure.isEmpty() || action.getResponse().isCommitted()) {
            return false;
        }
        action.getResponse().resetBuffer();
        Reply.failure(action, failure.get());
        if (action.getResponse().getStatus() == HttpSC.INTERNAL_SERVER_ERROR_500) {
            dataset.log().warning().accept(failure.get().getMessage());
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
