package org.rifjena.fuseki;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import jakarta.servlet.ServletContext;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.fuseki.metrics.MetricsProvider;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.web.HttpSC;
import org.rifjena.RifDataset;

/** The meters of one dataset, in the Micrometer registry of each server that offers it. Thread-safe. */
final class ServiceMetrics {
    private static final List<Integer> REFUSALS = List.of(400, 403, 409, 412, 422, 500, 503);

    private final RifDataset dataset;
    private final Map<MeterRegistry, Tags> registries = new ConcurrentHashMap<>();

    ServiceMetrics(RifDataset dataset) {
        this.dataset = dataset;
    }

    /** Publishes the meters of every dataset of a server, if that has a registry and they are not in it yet. */
    static void bindAll(ServletContext server) {
        MetricsProvider provider = MetricsProvider.getMetricsProvider(server);
        MeterRegistry registry = provider == null ? null : provider.getMeterRegistry();
        if (registry != null) {
            ServedDataset.forEachIn(
                    DataAccessPointRegistry.get(server),
                    (name, served) -> served.metrics().bind(registry, name));
        }
    }

    private void bind(MeterRegistry registry, String name) {
        if (registries.containsKey(registry)) {
            return;
        }
        Tags tags = Tags.of("dataset", name);
        if (registries.putIfAbsent(registry, tags) == null) {
            Gauge.builder("rif.derived.facts", dataset, RifDataset::derivedFacts)
                    .description("Derived facts, hidden ones included")
                    .tags(tags)
                    .register(registry);
            if (registry.find("rif.heap.max").gauge() == null) {
                Runtime runtime = Runtime.getRuntime();
                Gauge.builder("rif.heap.used", runtime, it -> it.totalMemory() - it.freeMemory())
                        .description("The heap in use, garbage included")
                        .baseUnit("bytes")
                        .register(registry);
                Gauge.builder("rif.heap.max", runtime, Runtime::maxMemory)
                        .description("The heap that Java may take")
                        .baseUnit("bytes")
                        .register(registry);
            }
            commits(registry, tags);
            REFUSALS.forEach(status -> refusals(registry, tags, status));
        }
    }

    private static Timer commits(MeterRegistry registry, Tags tags) {
        return Timer.builder("rif.commits")
                .description("Updates and replacements that were stored, from the end of the request's body")
                .tags(tags)
                .register(registry);
    }

    private static Counter refusals(MeterRegistry registry, Tags tags, int status) {
        return Counter.builder("rif.refusals")
                .description("Updates and replacements that stored nothing")
                .tags(tags.and("status", Integer.toString(status)))
                .register(registry);
    }

    /** Takes the end of a request to write. */
    void count(int status, Duration time) {
        registries.forEach((registry, tags) -> {
            if (status < HttpSC.BAD_REQUEST_400) {
                commits(registry, tags).record(time);
            } else {
                refusals(registry, tags, status).increment();
            }
        });
    }
}
