package org.rifjena.fuseki;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.jena.atlas.lib.IRILib;
import org.jspecify.annotations.Nullable;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Document;
import org.rifjena.model.Import;
import org.rifjena.model.Meta;
import org.rifjena.model.Prologue;

/** The rules of a service: those that the operator configured, and a replacement that a client may have sent. */
final class RuleStore {
    private static final String NAME = "replacement";

    private final ServiceSetup setup;
    private final List<String> allowed;

    /** The files as they were last read, and the time before, which a reader may still see in force. */
    private volatile List<RuleSet> readings;

    private volatile @Nullable Tagged tagged;

    private record Tagged(RuleSet rules, String tag) {}

    RuleStore(ServiceSetup setup) {
        this.setup = setup;
        RuleSet configured = readConfigured();
        this.readings = List.of(configured);
        // A location that ends in a slash would allow all that starts with it.
        this.allowed = Stream.concat(
                        setup.allowed().stream(),
                        configured.locations().stream().filter(read -> !read.endsWith("/")))
                .toList();
    }

    /** Clients write and delete the replacement, so it must be none of the operator's own files. */
    private static void refuseToOverwrite(@Nullable Path replacement, RuleSet configured) {
        if (replacement == null || !Files.exists(replacement)) {
            return;
        }
        try {
            for (String read : configured.locations()) {
                Path file = read.startsWith("file:") ? Path.of(IRILib.IRIToFilename(read)) : null;
                if (file != null && Files.exists(file) && Files.isSameFile(replacement, file)) {
                    throw new RifException(ServerCode.REPLACEMENT_OVERWRITES.at(Span.NONE, replacement));
                }
            }
        } catch (IOException e) {
            throw new RifException(ImportCode.CANNOT_READ.at(Span.NONE, replacement, e));
        }
    }

    /** The configured files as they are now. */
    RuleSet readConfigured() {
        Rif.Builder builder = setup.options().get();
        setup.rules().forEach(builder::rules);
        RuleSet configured = builder.build();
        refuseToOverwrite(setup.replacement(), configured);
        return configured;
    }

    /** An entity tag for some rules. It depends on their texts, and so outlasts a restart. */
    String tag(RuleSet rules) {
        Tagged known = tagged;
        if (known == null || !known.rules().equals(rules)) {
            Stream<String> digests = rules.documents().stream().map(document -> {
                String text = document.span().source().text();
                return DigestUtils.sha256Hex(text.isEmpty() ? Rif.write(document) : text);
            });
            String all = digests.collect(Collectors.joining(" ", isReplacement(rules) ? NAME : "", ""));
            known = new Tagged(rules, '"' + DigestUtils.sha256Hex(all).substring(0, 32) + '"');
            tagged = known;
        }
        return known.tag();
    }

    /** The locations that what clients send may name. */
    List<String> allowed() {
        return allowed;
    }

    boolean isReplacement(RuleSet rules) {
        return !readings.contains(rules);
    }

    /** The stored replacement if there is one, and else the configured rules. */
    RuleSet atStart(ServiceLog log) {
        String files = setup.rules().stream().map(Input::name).collect(Collectors.joining(", "));
        Path file = setup.replacement();
        if (file == null || !Files.exists(file)) {
            log.info().accept("Rules in force: " + (files.isEmpty() ? "none" : "the configured file(s) " + files));
            return readings.get(0);
        }
        log.info().accept("Rules in force: the replacement in " + file + " (delete it to return to " + files + ")");
        try {
            return sent(Files.readAllBytes(file)).build();
        } catch (IOException e) {
            throw new RifException(ImportCode.CANNOT_READ.at(Span.NONE, file, e));
        } catch (RifException e) {
            throw ServiceSetup.extend(e, ServerCode.REPLACEMENT_FAILED.at(Span.NONE, file));
        }
    }

    /** A client's rules, to be loaded or checked. Relative IRIs mean what they would in the first configured file. */
    Rif.Builder sent(byte[] text) {
        String base = setup.rules().isEmpty()
                ? Path.of("").toAbsolutePath().toUri().toString()
                : setup.rules().get(0).iri();
        return setup.options().get().confineTo(allowed).rules(Input.ofBytes(NAME, text, base));
    }

    /** One document that stands for some rules, and can be sent back: for several files, one that imports them. */
    Document document(RuleSet rules) {
        if (isReplacement(rules) || setup.rules().size() == 1) {
            return rules.documents().get(0);
        }
        List<Import> imports = setup.rules().stream()
                .map(file -> new Import(file.iri(), null, Meta.NONE))
                .toList();
        return new Document(null, Prologue.EMPTY, imports, null, Meta.NONE);
    }

    /** Stores a replacement so that a crash leaves either it or what was there before. */
    void save(byte[] text) {
        change(file -> {
            Path draft = file.resolveSibling(file.getFileName() + ".part");
            Files.write(draft, text, CREATE, TRUNCATE_EXISTING, WRITE, SYNC);
            Files.move(draft, file, ATOMIC_MOVE);
        });
    }

    /** Drops the replacement, for a new reading of the configured files. */
    void restore(RuleSet configured) {
        change(Files::deleteIfExists);
        readings = List.of(configured, readings.get(0));
    }

    private void change(IOConsumer<Path> edit) {
        Path file = setup.replacement();
        if (file != null) {
            try {
                edit.accept(file);
            } catch (IOException e) {
                throw new RifException(ServerCode.CANNOT_STORE_RULES.at(Span.NONE, file, e));
            }
            syncFolder(file);
        }
    }

    @SuppressWarnings("EmptyCatch")
    private static void syncFolder(Path file) {
        try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."), READ)) {
            folder.force(true);
        } catch (IOException e) {
            // Not every system can do this, and the change has been made.
        }
    }
}
