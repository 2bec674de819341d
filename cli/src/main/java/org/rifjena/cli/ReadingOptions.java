package org.rifjena.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rifjena.Rif;
import org.rifjena.spi.CommandLines;
import picocli.CommandLine.Option;

/** The options of every command that reads rules. */
final class ReadingOptions {
    @Option(
            names = "--map",
            paramLabel = "URL=FILE",
            description = "Read an import from a file, or a URL prefix from a folder. Repeatable.")
    List<String> maps = new ArrayList<>();

    @Option(
            names = "--catalog",
            paramLabel = "FILE",
            description = "An XML catalog of imports, beside any catalog-v001.xml. Repeatable.")
    List<String> catalogs = new ArrayList<>();

    @Option(
            names = "--skip-missing-imports",
            description = "Go on without an import that cannot be had, with a warning.")
    boolean skipMissingImports;

    @Option(
            names = "--skip-invalid",
            description = "Pass over the invalid lines of N-Triples and N-Quads, and count them.")
    boolean skipInvalid;

    @Option(names = "--allow-remote", description = "Allow fetching over HTTP.")
    boolean allowRemote;

    @Option(names = "--prefix", paramLabel = "NAME=IRI", description = "Declare a prefix. Repeatable.")
    List<String> prefixes = new ArrayList<>();

    @Option(names = "--strict", description = "Refuse departures from standard RIF, which otherwise get a warning.")
    boolean strict;

    @Option(names = "--skip-unsupported", description = "Leave out the rules in other languages that cannot run.")
    boolean skipUnsupported;

    Rif.Builder builder() {
        Rif.Builder builder = Rif.builder()
                .strict(strict)
                .skipUnsupported(skipUnsupported)
                .allowRemote(allowRemote)
                .skipInvalid(skipInvalid)
                .skipMissingImports(skipMissingImports);
        catalogs.forEach(builder::catalog);
        // A URL is likelier than a file name to hold an equals sign, and an IRI than a prefix name.
        for (String map : maps) {
            CommandLines.split(map, map.lastIndexOf('='), "--map", "URL=FILE", builder::map);
        }
        for (String prefix : prefixes) {
            CommandLines.split(prefix, prefix.indexOf('='), "--prefix", "NAME=IRI", builder::prefix);
        }
        return builder;
    }

    /** What is read for some arguments: each, or the file that it is mapped to, and the catalogs. */
    List<String> sources(List<String> arguments, Rif.Builder builder) {
        return Stream.concat(arguments.stream().map(it -> builder.locate(it).name()), catalogs.stream())
                .toList();
    }
}
