package org.rifjena.external;

/**
 * Gives externals to every rule set, in the command and in Fuseki too. Name the class in
 * {@code META-INF/services/org.rifjena.external.ExternalsProvider} of a jar on the class path.
 */
public interface ExternalsProvider {
    Externals externals();
}
