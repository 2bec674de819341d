package org.rifjena.dataset;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.modify.UpdateEngine;
import org.apache.jena.sparql.modify.UpdateEngineFactory;
import org.apache.jena.sparql.modify.UpdateEngineMain;
import org.apache.jena.sparql.modify.UpdateEngineRegistry;
import org.apache.jena.sparql.modify.UpdateSink;
import org.apache.jena.sparql.modify.request.QuadDataAccSink;
import org.apache.jena.sparql.modify.request.Target;
import org.apache.jena.sparql.modify.request.UpdateAdd;
import org.apache.jena.sparql.modify.request.UpdateBinaryOp;
import org.apache.jena.sparql.modify.request.UpdateMove;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.apache.jena.update.Update;

/**
 * ARQ's updates, with a {@code COPY} and a {@code MOVE} for graphs that show each other's triples. ARQ's own empty the
 * target before they read the source, which loses what the two share.
 */
record GraphTransfers(DatasetGraph dataset, UpdateEngine stock) implements UpdateEngine, UpdateSink {
    private static final Symbol HAS_VIEWS = Symbol.create("urn:rif-jena:hasViews");

    // A proxy, since a factory has other parameters in Jena 6.
    static {
        InvocationHandler factory = (proxy, method, arguments) -> {
            if (method.getName().equals("accept")) {
                return arguments[1] instanceof Context context && context.isTrue(HAS_VIEWS);
            }
            Object result = method.invoke(UpdateEngineMain.getFactory(), arguments);
            return result instanceof UpdateEngine engine
                    ? new GraphTransfers((DatasetGraph) arguments[0], engine)
                    : result;
        };
        UpdateEngineRegistry.addFactory((UpdateEngineFactory) Proxy.newProxyInstance(
                GraphTransfers.class.getClassLoader(), new Class<?>[] {UpdateEngineFactory.class}, factory));
    }

    /** Takes the updates of the datasets that have this context. */
    static void applyTo(Context context) {
        context.setTrue(HAS_VIEWS);
    }

    @Override
    public void send(Update update) {
        if (!(update instanceof UpdateBinaryOp transfer)
                || update instanceof UpdateAdd
                || transfer.getSrc().equals(transfer.getDest())
                || !dataset.containsGraph(name(transfer.getSrc()))) {
            stock.getUpdateSink().send(update);
            return;
        }
        Node source = name(transfer.getSrc());
        Node target = name(transfer.getDest());
        List<Triple> triples = dataset.getGraph(source).find().toList();
        if (update instanceof UpdateMove) {
            dataset.removeGraph(source);
        }
        dataset.removeGraph(target);
        triples.forEach(triple -> dataset.add(Quad.create(target, triple)));
    }

    private static Node name(Target graph) {
        return graph.isDefault() ? Quad.defaultGraphIRI : graph.getGraph();
    }

    @Override
    public UpdateSink getUpdateSink() {
        return this;
    }

    @Override
    public void startRequest() {
        stock.startRequest();
    }

    @Override
    public void finishRequest() {
        stock.finishRequest();
    }

    @Override
    public QuadDataAccSink createInsertDataSink() {
        return stock.getUpdateSink().createInsertDataSink();
    }

    @Override
    public QuadDataAccSink createDeleteDataSink() {
        return stock.getUpdateSink().createDeleteDataSink();
    }

    @Override
    public void flush() {
        stock.getUpdateSink().flush();
    }

    @Override
    public void close() {
        stock.getUpdateSink().close();
    }
}
