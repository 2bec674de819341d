package org.rifjena.fuseki;

import java.util.function.Consumer;
import org.rifjena.spi.Hints;

/**
 * Where a service tells its operator what happens.
 *
 * @param info takes what was loaded
 * @param warning takes warnings and failures
 * @param hints how that operator sets options
 */
public record ServiceLog(Consumer<String> info, Consumer<String> warning, Hints hints) {}
