package org.rifjena.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.rifjena.data.DataReader;
import org.rifjena.data.OwlSyntax;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.FileWalk;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.FiringOrder;
import org.rifjena.language.GraphLanguage;
import org.rifjena.language.RuleFile;
import org.rifjena.language.RuleGraph;
import org.rifjena.language.TextLanguage;
import org.rifjena.language.jena.JenaRuleFiles;
import org.rifjena.language.shacl.ShaclRules;
import org.rifjena.language.sparql.ConstructRules;
import org.rifjena.language.srl.SparqlRl;
import org.rifjena.language.swrl.SwrlRules;
import org.rifjena.model.Document;
import org.rifjena.model.Namespaces;
import org.rifjena.syntax.RifReader;
import org.rifjena.syntax.Syntax;
import org.rifjena.syntax.rdf.RdfReader;
import org.rifjena.syntax.rdf.RdfSyntax;
import org.rifjena.syntax.text.ReadContext;

/**
 * The one way in for rules. It tells the language of each file of one loading by its content, or else by its extension,
 * and translates it to RIF. Files of RDF wait for {@link #rest}, since their rules may refer to each other's triples.
 */
public final class RuleReader {
    private static final List<TextLanguage> TEXT_LANGUAGES =
            List.of(new ConstructRules(), new SparqlRl(), new JenaRuleFiles());

    /** The languages whose rules are triples. */
    public static final List<GraphLanguage> GRAPH_LANGUAGES = List.of(new ShaclRules(), new SwrlRules());

    /** A text with such a line is RIF with a fault, whatever its extension. */
    private static final Pattern RIF_START = Pattern.compile("(?m)^[ \\t]*+(?:(?:Document|Group)\\s*+\\(|Forall\\b)");

    /** @param refusal what is wrong with it, unless it comes with rules in RDF */
    private record Waiting(
            RuleGraph graph, DocumentDraft draft, @Nullable RifException refusal, Consumer<RuleFile> receiver) {}

    private final Importer options;
    private final Consumer<Diagnostic> warnings;
    private final List<Waiting> waiting = new ArrayList<>();
    private final List<DocumentDraft> translated = new ArrayList<>();

    RuleReader(Importer options, Consumer<Diagnostic> warnings) {
        this.options = options;
        this.warnings = warnings;
    }

    /** One file alone, as a RIF document that runs with the same result. Its imports are not read. */
    public static Document document(Location location, Importer options, Consumer<Diagnostic> warnings) {
        RuleReader reader = new RuleReader(options, warnings);
        List<RuleFile> files = new ArrayList<>();
        reader.read(location, Span.NONE, files::add);
        reader.rest();
        return files.get(0).standalone();
    }

    /** Reads a file, and gives it to a receiver now or in {@link #rest}. */
    void read(Location location, Span namedAt, Consumer<RuleFile> receiver) {
        RuleFiles.read(location, (bytes, base) -> read(bytes, location.name(), base, receiver), namedAt)
                .ifPresent(receiver);
    }

    /** The same for a graph that the caller holds. */
    void read(Graph triples, String iri, Consumer<RuleFile> receiver) {
        DocumentDraft draft = draft(Source.named(iri), iri);
        RuleGraph graph = new RuleGraph();
        triples.find().forEach(triple -> graph.add(triple, Span.whole(draft.source())));
        triples.getPrefixMapping().getNsPrefixMap().forEach(draft::prefix);
        if (!awaits(new Waiting(graph, draft, null, receiver))) {
            receiver.accept(RuleFile.of(rif().document(triples, iri, iri)));
        }
    }

    private RifReader rif() {
        return new RifReader(options.prefixes(), options.strict(), warnings);
    }

    /** Keeps RDF for later if it has rules of another language, and is not RIF in RDF. */
    private boolean awaits(Waiting file) {
        boolean isRif = file.graph().with(RDF.Nodes.type).stream()
                .anyMatch(triple -> triple.getObject().hasURI(Namespaces.RIF + "Document"));
        return !isRif && GRAPH_LANGUAGES.stream().anyMatch(language -> hasRules(file, language)) && waiting.add(file);
    }

    private Optional<RuleFile> read(byte[] bytes, String name, String base, Consumer<RuleFile> receiver) {
        Source source = RifReader.source(bytes, name);
        String text = source.text();
        if (OwlSyntax.of(StringUtils.left(text, RdfSyntax.HEAD), name).isPresent()
                && !RIF_START.matcher(text).find()) {
            ontology(Location.ofBytes(name, bytes, base), draft(source, base), receiver);
            return Optional.empty();
        }
        Optional<TextLanguage> recognised = TEXT_LANGUAGES.stream()
                .filter(language -> language.recognises(text))
                .findFirst();
        if (recognised.isPresent()) {
            return recognised.map(language -> translate(language, source, base));
        }
        if (GRAPH_LANGUAGES.stream().anyMatch(language -> text.contains(language.namespace()))
                && RifReader.syntaxOf(bytes) == Syntax.RDF
                && awaits(triples(source, base, null, receiver))) {
            return Optional.empty();
        }
        try {
            return Optional.of(RuleFile.of(rif().document(text, source.name(), base)));
        } catch (RifException notRif) {
            String extension = FileWalk.extension(name);
            Optional<TextLanguage> named = TEXT_LANGUAGES.stream()
                    .filter(language -> language.extensions().contains(extension))
                    .findFirst();
            if (named.isPresent() && !RIF_START.matcher(text).find()) {
                return named.map(language -> translate(language, source, base));
            }
            if (notRif.diagnostics().stream().noneMatch(fault -> fault.code() == InterchangeCode.DATA_NOT_RULES)) {
                throw notRif;
            }
            waiting.add(triples(source, base, notRif, receiver));
            return Optional.empty();
        }
    }

    private static boolean hasRules(Waiting file, GraphLanguage language) {
        return file.graph().triples().stream().anyMatch(language::marksRule);
    }

    private DocumentDraft draft(Source source, String base) {
        return new DocumentDraft(
                source, base, options.prefixes(), options.locator().skips(Locator.Skip.UNSUPPORTED_RULES));
    }

    private RuleFile translate(TextLanguage language, Source source, String base) {
        DocumentDraft draft = draft(source, base);
        language.translate(draft);
        translated.add(draft);
        return draft.finish(warnings);
    }

    private Waiting triples(Source source, String base, @Nullable RifException refusal, Consumer<RuleFile> receiver) {
        DocumentDraft draft = draft(source, base);
        RuleGraph graph = new RuleGraph();
        ReadContext context = new ReadContext(source, base, Map.of(), false);
        RdfReader.triples(context, (triple, place) -> graph.add(draft.own(triple), place));
        context.names().prologue().prefixes().forEach(draft::prefix);

        return new Waiting(graph, draft, refusal, receiver);
    }

    /** An ontology in one of OWL's own syntaxes, which gives no place for its triples. */
    private void ontology(Location location, DocumentDraft draft, Consumer<RuleFile> receiver) {
        RuleGraph graph = new RuleGraph();
        Span whole = Span.whole(draft.source());
        new DataReader(options.locator())
                .read(location, "o", new StreamRDFBase() {
                    @Override
                    public void triple(Triple triple) {
                        graph.add(draft.own(triple), whole);
                    }

                    @Override
                    public void prefix(String name, String iri) {
                        draft.prefix(name, iri);
                    }
                })
                .forEach(warnings);
        if (!awaits(new Waiting(graph, draft, null, receiver))) {
            waiting.add(new Waiting(
                    graph,
                    draft,
                    new RifException(InterchangeCode.DATA_NOT_RULES.at(whole, location.name())),
                    receiver));
        }
    }

    boolean isWaiting() {
        return !waiting.isEmpty();
    }

    /** Translates the files of RDF that have been read. One without rules is accepted beside one that has some. */
    void rest() {
        List<Waiting> files = List.copyOf(waiting);
        waiting.clear();
        if (!files.isEmpty() && files.stream().allMatch(file -> file.refusal() != null)) {
            throw Objects.requireNonNull(files.get(0).refusal());
        }
        RuleGraph all = files.size() == 1 ? files.get(0).graph() : new RuleGraph();
        if (files.size() > 1) {
            files.forEach(file -> all.addAll(file.graph()));
        }
        for (Waiting file : files) {
            GRAPH_LANGUAGES.stream()
                    .filter(language -> hasRules(file, language))
                    .forEach(language -> language.translate(file.graph(), all, file.draft()));
            file.graph().triples().forEach(file.draft()::data);
            translated.add(file.draft());
            file.receiver().accept(file.draft().finish(warnings));
        }
    }

    /** Checks the translated rules together, once all files have been read. */
    void finish() {
        List<Diagnostic> found = FiringOrder.check(translated);
        translated.clear();
        if (found.stream().anyMatch(Diagnostic::isError)) {
            throw new RifException(RifException.Kind.INPUT, found);
        }
        found.forEach(warnings);
    }
}
