package org.rifjena.fuseki;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiAutoModule;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;

/** Follows the start and the stop of a server. Fuseki's own command loads no such module, so nothing may need it. */
public final class RifModule implements FusekiAutoModule {
    /** A server that has stopped no longer says what it offered. */
    private final Map<FusekiServer, DataAccessPointRegistry> started = Collections.synchronizedMap(new WeakHashMap<>());

    @Override
    public String name() {
        return "rif-jena";
    }

    @Override
    public void serverBeforeStarting(FusekiServer server) {
        started.put(server, server.getDataAccessPointRegistry());
        ServiceMetrics.bindAll(server.getServletContext());
    }

    @Override
    public void serverStopped(FusekiServer server) {
        DataAccessPointRegistry services = started.remove(server);
        if (services != null) {
            ServedDataset.forEachIn(services, (name, served) -> served.stop().afterServer());
        }
    }
}
