package org.rifjena.cli.serve;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import org.apache.jena.fuseki.servlets.ServletOps;

/**
 * Keeps the pages of other sites from using a server that has no passwords through its user's browser. Browsers say
 * where a request comes from; other clients say nothing, and pass.
 */
final class SameSiteFilter extends HttpFilter {
    private static final String LOOPBACK = "(.*\\.)?localhost\\.?|127(\\.\\d{1,3}){3}|\\[?::1]?";

    private final boolean loopbackOnly;
    private final boolean callsOut;

    /** @param callsOut whether a query can send data to another server */
    SameSiteFilter(boolean loopbackOnly, boolean callsOut) {
        this.callsOut = callsOut;
        this.loopbackOnly = loopbackOnly;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        // A site can point its own name at loopback, and its pages are then of the same origin as the server.
        if (loopbackOnly && !request.getServerName().toLowerCase(Locale.ROOT).matches(LOOPBACK)) {
            refuse(response, "This server answers only under the name localhost; --public lifts that");
        } else if (!request.getMethod().matches("GET|HEAD") && isCrossSite(request)) {
            refuse(response, "This server takes only GET requests from the pages of other sites");
        } else if (callsOut && request.getQueryString() != null && isCrossSite(request)) {
            refuse(response, "With --allow-remote, this server takes no queries from the pages of other sites");
        } else {
            chain.doFilter(request, response);
        }
    }

    private static boolean isCrossSite(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader("Origin");
        return (site != null && !site.matches("same-origin|none"))
                || (origin != null
                        && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.getHeader("Host")));
    }

    private static void refuse(HttpServletResponse response, String why) {
        // The body of the request stays unread, so the connection cannot be used again.
        response.setHeader("Connection", "close");
        ServletOps.responseSendError(response, HttpServletResponse.SC_FORBIDDEN, why);
    }
}
