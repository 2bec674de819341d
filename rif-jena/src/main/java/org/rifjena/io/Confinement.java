package org.rifjena.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The locations that an operator lets untrusted rules and data name. */
final class Confinement {
    private final List<String> allowed;

    Confinement(Collection<String> allowed) {
        this.allowed = List.copyOf(allowed);
    }

    /** Catalogs that are allowed by name. They also serve what a client sends, which has no file to be beside. */
    Stream<Path> catalogs() {
        return allowed.stream()
                .filter(entry -> entry.endsWith(Catalog.USUAL_NAME))
                .flatMap(entry -> Mappings.folderOrFile(entry).stream())
                .filter(Files::isRegularFile);
    }

    boolean allows(String iri) {
        Optional<Path> file = Mappings.file(iri);
        if (file.isPresent()) {
            Path real = real(file.get());
            return allowed.stream()
                    .flatMap(entry -> Mappings.folderOrFile(entry).stream())
                    .anyMatch(entry -> real.startsWith(real(entry)));
        }
        return !Mappings.climbs(iri)
                && allowed.stream().anyMatch(entry -> entry.endsWith("/") ? iri.startsWith(entry) : iri.equals(entry));
    }

    /** With links followed, as far as the path exists, so that none leads out of an allowed folder. */
    static Path real(Path path) {
        Path absolute = path.toAbsolutePath().normalize();
        Path known = absolute;
        while (known.getParent() != null && !Files.exists(known)) {
            known = known.getParent();
        }
        try {
            return known.toRealPath().resolve(known.relativize(absolute));
        } catch (IOException unreadable) {
            return absolute;
        }
    }
}
