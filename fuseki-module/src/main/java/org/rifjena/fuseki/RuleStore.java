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
    private final RuleSet configured;
    private final List<String> allowed;

    RuleStore(ServiceSetup setup) {
        this.setup = setup;
        Rif.Builder builder = setup.options().get();
        setup.rules().forEach(builder::rules);
        this.configured = builder.build();
        refuseToOverwrite(setup.replacement(), configured);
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

    RuleSet configured() {
        return configured;
    }

    /** The locations that what clients send may name. */
    List<String> allowed() {
        return allowed;
    }

    boolean isReplacement(RuleSet rules) {
        return !rules.equals(configured);
    }

    /** The stored replacement if there is one, and else the configured rules. */
    RuleSet atStart(ServiceLog log) {
        String files = setup.rules().stream().map(Input::name).collect(Collectors.joining(", "));
        Path file = setup.replacement();
        if (file == null || !Files.exists(file)) {
            log.info().accept("Rules in force: " + (files.isEmpty() ? "none" : "the configured file(s) " + files));
            return configured;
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

    void forget() {
        change(Files::deleteIfExists);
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
