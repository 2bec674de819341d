package org.rifjena.fuseki;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;

/**
 * Notices that the client of a request has closed its connection. A servlet is told so only when it writes, so this
 * reads from Jetty's connection, whose request has been read to its end. In another container it notices nothing.
 */
final class ClientWatch implements AutoCloseable {
    private static final long INTERVAL_MILLIS = 200;

    private final HttpAction action;
    private final CountDownLatch done = new CountDownLatch(1);
    private boolean hasReadAhead;

    ClientWatch(HttpAction action, Runnable whenGone) {
        this.action = action;
        Thread thread = new Thread(() -> watch(whenGone), "rif-client-watch");
        thread.setDaemon(true);
        thread.start();
    }

    @SuppressWarnings("EmptyCatch")
    private void watch(Runnable whenGone) {
        try {
            while (!done.await(INTERVAL_MILLIS, TimeUnit.MILLISECONDS)) {
                if (isGone()) {
                    whenGone.run();
                    return;
                }
            }
        } catch (InterruptedException | ReflectiveOperationException | LinkageError e) {
            // The work can still be cancelled by request.
        }
    }

    private synchronized boolean isGone() throws ReflectiveOperationException {
        if (done.getCount() == 0 || !action.getRequest().getProtocol().startsWith("HTTP/1")) {
            return false;
        }
        ServletRequest request = action.getRequest();
        while (request instanceof ServletRequestWrapper wrapper) {
            request = wrapper.getRequest();
        }
        // By name, since the package of Jetty's servlet request differs between Fuseki 5 and 6.
        if (!(request.getClass().getMethod("getRequest").invoke(request) instanceof Request jetty)) {
            return false;
        }
        try {
            int read =
                    jetty.getConnectionMetaData().getConnection().getEndPoint().fill(BufferUtil.allocate(1));
            hasReadAhead |= read > 0;
            return read < 0;
        } catch (IOException e) {
            return true;
        }
    }

    /** It has to come before the response. A client whose next request was read here will send that again. */
    @Override
    public synchronized void close() {
        done.countDown();
        if (hasReadAhead) {
            action.setResponseHeader("Connection", "close");
        }
    }
}
