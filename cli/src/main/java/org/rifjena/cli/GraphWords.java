package org.rifjena.cli;

import java.util.List;
import java.util.Stack;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Takes the words after {@code --graphs}, and stops at the first that is an option or the name of a file. */
final class GraphWords implements IParameterConsumer {
    private static final String WORD = "default|union|each|<?[A-Za-z][A-Za-z0-9+.-]+:.*";

    @Override
    @SuppressWarnings("JdkObsolete") // picocli's signature
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
        if (arguments.isEmpty()) {
            throw new ParameterException(command.commandLine(), "--graphs needs default, union, each or an IRI");
        }
        List<String> words = option.getValue();
        do {
            words.add(arguments.pop());
        } while (!arguments.isEmpty() && arguments.peek().matches(WORD));
    }
}
