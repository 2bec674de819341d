package org.rifjena.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.rfc3986.IRI3986;
import org.apache.jena.rfc3986.IRIParseException;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * An OASIS XML catalog, such as the one that Protégé keeps beside an ontology. The JDK's reader of these would fetch
 * further catalogs from the web, and refuses the empty {@code xml:base} that Protégé writes.
 */
final class Catalog {
    static final String USUAL_NAME = "catalog-v001.xml";

    private final Map<String, String> targets = new HashMap<>();
    private final Map<String, String> prefixes = new HashMap<>();

    /** By their real paths. */
    private final Map<Path, Part> files = new LinkedHashMap<>();

    /** One file, as it was when it was read. */
    private record Part(String iri, long modified, long size) {
        static Part of(String iri, Path file) {
            return new Part(iri, file.toFile().lastModified(), file.toFile().length());
        }
    }

    private Catalog() {}

    /** @param mayRead says which further catalogs this one may name */
    static Catalog read(Path file, Predicate<String> mayRead) {
        Catalog catalog = new Catalog();
        Deque<Path> pending = new ArrayDeque<>(List.of(file));
        while (!pending.isEmpty()) {
            Path next = pending.remove();
            if (catalog.files.putIfAbsent(Confinement.real(next), Part.of(Location.iriOf(next), next)) == null) {
                catalog.parse(
                        next,
                        iri -> Mappings.file(iri)
                                .filter(further -> mayRead.test(iri) && Files.isRegularFile(further))
                                .ifPresent(pending::add));
            }
        }
        return catalog;
    }

    boolean isCurrent() {
        return files.entrySet().stream()
                .allMatch(file -> file.getValue().equals(Part.of(file.getValue().iri(), file.getKey())));
    }

    /** What to read in place of an IRI, and the IRIs of all that this takes: the catalog's files and the target. */
    record Entry(String target, List<String> sources) {}

    Optional<Entry> entry(String iri) {
        return target(iri)
                .map(target -> new Entry(
                        target,
                        Stream.concat(files.values().stream().map(Part::iri), Stream.of(target))
                                .toList()));
    }

    /** Its own entry, or else that of its longest prefix. */
    private Optional<String> target(String iri) {
        return Mappings.spellings(iri).stream()
                .map(targets::get)
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> prefixes.keySet().stream()
                        .filter(prefix -> iri.startsWith(prefix) && !Mappings.climbs(iri))
                        .max(Comparator.comparingInt(String::length))
                        .map(prefix ->
                                prefixes.get(prefix) + Mappings.withoutFragment(iri.substring(prefix.length()))));
    }

    private void parse(Path file, Consumer<String> further) {
        Location location = Location.of(file);
        Source source = Source.named(location.name());
        try (InputStream in = Files.newInputStream(file)) {
            Entries entries = new Entries(location.iri(), further);
            LimitedXml xml = new LimitedXml();
            xml.reader().setContentHandler(entries);
            xml.reader().setErrorHandler(entries);
            xml.parse(in, null);
        } catch (SAXException e) {
            Span at = e instanceof SAXParseException fault
                    ? Span.at(source, fault.getLineNumber(), fault.getColumnNumber())
                    : Span.whole(source);
            throw new RifException(DataCode.BAD_CATALOG.at(at, String.valueOf(e.getMessage())));
        } catch (IOException e) {
            throw location.unreadable(e, Span.NONE);
        }
    }

    /** Of two entries for one name, the first holds. */
    private final class Entries extends DefaultHandler {
        private final Deque<String> bases = new ArrayDeque<>();
        private final Consumer<String> further;
        private org.xml.sax.@Nullable Locator place;

        Entries(String base, Consumer<String> further) {
            this.further = further;
            bases.push(base);
        }

        @Override
        public void setDocumentLocator(org.xml.sax.Locator locator) {
            place = locator;
        }

        @Override
        public void startElement(String namespace, String element, String qualified, Attributes attributes)
                throws SAXException {
            if (bases.size() == 1 && !element.equals("catalog")) {
                throw new SAXParseException("the root is " + element + ", not catalog", place);
            }
            String base = attributes.getValue("xml:base");
            bases.push(base == null ? bases.element() : resolve(base));
            switch (element) {
                case "uri" -> add(targets, attributes, "name", "uri");
                case "system" -> add(targets, attributes, "systemId", "uri");
                case "rewriteURI" -> add(prefixes, attributes, "uriStartString", "rewritePrefix");
                case "rewriteSystem" -> add(prefixes, attributes, "systemIdStartString", "rewritePrefix");
                case "nextCatalog" -> further.accept(resolve(value(attributes, "catalog")));
                default -> {}
            }
        }

        @Override
        public void endElement(String namespace, String element, String qualified) {
            bases.pop();
        }

        private void add(Map<String, String> entries, Attributes attributes, String name, String target)
                throws SAXException {
            entries.putIfAbsent(Mappings.withoutFragment(value(attributes, name)), resolve(value(attributes, target)));
        }

        private String value(Attributes attributes, String name) throws SAXException {
            String value = attributes.getValue(name);
            if (value == null) {
                throw new SAXParseException("this entry has no attribute " + name, place);
            }
            return value;
        }

        /** People write paths here as they would anywhere else: with spaces, and on Windows with backslashes. */
        private String resolve(String reference) throws SAXException {
            String escaped = reference
                    .replace('\\', '/')
                    .replace(" ", "%20")
                    .replace("[", "%5B")
                    .replace("]", "%5D");
            try {
                return IRI3986.createSyntax(bases.element())
                        .resolve(IRI3986.createSyntax(escaped))
                        .str();
            } catch (IRIParseException e) {
                throw new SAXParseException(reference + " is not a valid IRI", place, e);
            }
        }
    }
}
