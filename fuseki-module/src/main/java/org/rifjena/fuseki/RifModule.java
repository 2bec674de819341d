package org.rifjena.fuseki;

import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiAutoModule;

/** Follows the start and the stop of a server. Fuseki's own command loads no such module, so nothing may need it. */
public final class RifModule implements FusekiAutoModule {
    @Override
    public String name() {
        return "rif-jena";
    }

    @Override
    public void serverBeforeStarting(FusekiServer server) {
        ServiceMetrics.bindAll(server.getServletContext());
    }
}
