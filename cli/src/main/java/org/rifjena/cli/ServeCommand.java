package org.rifjena.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.query.ARQ;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.system.Txn;
import org.jspecify.annotations.Nullable;
import org.rifjena.BatchJob;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.cli.serve.LocalServer;
import org.rifjena.cli.serve.ServerStore;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.fuseki.ServedDataset;
import org.rifjena.fuseki.ServiceLog;
import org.rifjena.fuseki.ServiceSetup;
import org.rifjena.spi.ExitStatus;
import org.rifjena.spi.Hints;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rif serve}. */
@Command(
        description = "Serve data and its conclusions by SPARQL at /ds, with a workbench page at /.",
        footer = {
            "",
            "Examples:",
            "  rif serve family.rifps --data family.ttl",
            "  rif serve family.rifps --tdb2 DB --port 8080",
            "  curl localhost:3030/ds --data-urlencode 'query=SELECT * { ?s ?p ?o } LIMIT 10'"
        })
final class ServeCommand extends RifCommand {
    @Parameters(paramLabel = "RULES", description = "Rule files: RIF in any syntax, or another rule language.")
    List<String> rules = new ArrayList<>();

    @Option(
            names = "--tdb2",
            paramLabel = "DIR",
            description = "Keep data and replaced rules in this store, which --data fills if it is new. Default:"
                    + " in memory.")
    @Nullable
    Path folder;

    @Option(names = "--port", paramLabel = "PORT", description = "Default: 3030. 0 takes any free one.")
    int port = 3030;

    @Option(
            names = "--public",
            description = "Listen on every interface, not just loopback. Whoever connects can change data and rules.")
    boolean everyInterface;

    @Option(
            names = "--allow",
            paramLabel = "LOCATION",
            description = "A file, folder or URL that replaced rules and uploaded data may import. Repeatable.")
    List<String> allowed = new ArrayList<>();

    @Option(names = "--repair", description = "Draw no conclusions, to read and repair data that reaches a limit.")
    boolean repair;

    @Option(names = "--history", paramLabel = "MB", description = "The memory for the change feed. Default: 32.")
    int history = ServiceSetup.DEFAULT_HISTORY;

    @Mixin
    ReasoningOptions options = new ReasoningOptions();

    @Override
    int run(Console console) {
        if (history < 1) {
            throw new RifException(ReasonerCode.BAD_SETTING.at(Span.NONE, "history", history, "a number above zero"));
        }
        Supplier<Rif.Builder> builders = () -> options.builder("default");
        Rif.Builder builder = builders.get();
        List<Input> files =
                rules.stream().map(file -> console.locate(file, builder)).toList();
        files.forEach(builder::rules);
        // Faults in the rules are found before a store is made.
        RuleSet given = builder.build();
        LocalServer.startJena();
        try (ServerStore store = ServerStore.open(folder)) {
            if (!options.data.isEmpty()) {
                seed(store, given.batch(options.data.inputs(builder, console), console), console);
            }
            Path replacement = folder == null ? null : folder.resolve(ServiceSetup.REPLACEMENT_FILE);
            ServedDataset dataset = new ServiceSetup(files, builders, allowed, replacement, repair, false, history)
                    .open(store.dataset(), new ServiceLog(console::note, console::note, Hints.FLAGS));
            // Any page can make a browser send a GET, and with SERVICE that query would post the data elsewhere.
            dataset.getContext().set(ARQ.httpServiceAllowed, options.reading.allowRemote);
            if (options.stats) {
                console.statistics(dataset.inferred().statistics());
            }
            try (LocalServer server = LocalServer.start(dataset, port, everyInterface, options.timeout())) {
                store.keep();
                console.note("Serving " + server.url() + ", with a workbench at " + server.workbenchUrl()
                        + " (Ctrl-C stops it)");
                server.await();
            }
        }
        return ExitStatus.DONE;
    }

    private void seed(ServerStore store, BatchJob data, Console console) {
        if (!store.isNew()) {
            console.report(List.of(ServerCode.STORE_NOT_SEEDED.at(Span.NONE, String.valueOf(folder))));
            if (!store.namesLocations()) {
                return;
            }
        }
        DatasetGraph base = store.dataset();
        RuleSet all = Progress.during(
                console,
                data,
                it -> store.isNew()
                        ? Txn.calculateWrite(base, () -> it.read(StreamRDFLib.dataset(base)))
                        : it.read(StreamRDFLib.sinkNull()));
        // These files are the operator's own, so what they name may be read, also when the store has it already.
        all.locations().stream().filter(location -> !location.endsWith("/")).forEach(allowed::add);
    }
}
