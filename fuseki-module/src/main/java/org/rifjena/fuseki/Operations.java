package org.rifjena.fuseki;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.fuseki.server.OperationRegistry;
import org.apache.jena.fuseki.servlets.ActionService;
import org.apache.jena.riot.WebContent;

/** The table of Fuseki operations: our own, and those of Fuseki that must know of rules. */
public final class Operations {
    static final Operation RULES_READ = define("rulesRead", "Read the RIF rules");
    public static final Operation RULES_WRITE = define("rulesWrite", "Read and replace the RIF rules");
    public static final Operation CHECK = define("check", "Check RIF rules");
    public static final Operation QUERY = define("query", "RIF query");
    public static final Operation EXPLAIN = define("explain", "Explain a fact");
    public static final Operation STATS = define("stats", "Statistics of the RIF rules");
    public static final Operation CHANGES = define("changes", "The changes since a token");
    public static final Operation WORK = define("work", "See and cancel writes in progress");
    public static final Operation CHECKPOINT = define("checkpoint", "Write the conclusions for a quick restart");

    private static final Set<Operation> WRITERS =
            Set.of(Operation.Update, Operation.GSP_RW, Operation.Upload, Operation.Patch);

    private static final Map<Operation, ActionService> OWN = Map.of(
            RULES_READ,
            new RifOperation(RulesOperation::serve, "GET", "HEAD"),
            RULES_WRITE,
            new RifOperation(RulesOperation::serve, "GET", "HEAD", "PUT", "POST", "DELETE"),
            CHECK,
            new RifOperation(RulesOperation::check, "POST"),
            QUERY,
            new RifOperation(QueryOperation::serve, "GET", "POST"),
            EXPLAIN,
            new RifOperation(ExplainOperation::serve, "GET", "POST"),
            STATS,
            new RifOperation(StatsOperation::serve, "GET", "HEAD"),
            CHANGES,
            new RifOperation(new ChangesOperation()::serve, "GET", "HEAD"),
            WORK,
            new RifOperation(WorkOperation::serve, "GET", "HEAD", "DELETE"),
            CHECKPOINT,
            new RifOperation((action, dataset) -> Reply.ok(action, Reply.TEXT, dataset.checkpoint() + "\n"), "POST"));

    private Operations() {}

    private static Operation define(String name, String description) {
        return Operation.alloc(Description.NAMESPACE + name, "rif-" + name, description);
    }

    static void register(OperationRegistry registry) {
        OWN.forEach(registry::register);
        Map<Operation, String> contentTypes = Map.of(
                Operation.Query, WebContent.contentTypeSPARQLQuery,
                Operation.Update, WebContent.contentTypeSPARQLUpdate,
                Operation.Patch, WebContent.contentTypePatch);
        for (Operation operation : List.of(
                Operation.Query,
                Operation.GSP_R,
                Operation.Update,
                Operation.GSP_RW,
                Operation.Upload,
                Operation.Patch)) {
            ActionService stock = registry.findHandler(operation);
            if (!(stock instanceof StockOperation)) {
                registry.register(operation, contentTypes.get(operation), new StockOperation(operation, stock));
            }
        }
    }

    static List<String> names() {
        return OWN.keySet().stream()
                .map(operation -> operation.getId().getURI().substring(Description.NAMESPACE.length()))
                .sorted()
                .toList();
    }

    static boolean writesData(Operation operation) {
        return WRITERS.contains(operation);
    }
}
