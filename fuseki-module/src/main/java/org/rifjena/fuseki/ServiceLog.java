package org.rifjena.fuseki;

import java.util.function.Consumer;

/**
 * Where a service tells its operator what happens.
 *
 * @param info takes what was loaded
 * @param warning takes warnings and failures
 */
public record ServiceLog(Consumer<String> info, Consumer<String> warning) {}
