package org.rifjena.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Source;

/** Java serialization for the library's records, terms and sources, which are not {@link Serializable} themselves. */
final class Shipping {
    private Shipping() {}

    static byte[] pack(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Packer(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static <T> T unpack(byte[] bytes, Class<T> type) {
        JenaSystem.init();
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("the driver and an executor have different versions of rif-spark", e);
        }
    }

    private static final class Packer extends ObjectOutputStream {
        Packer(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object value) throws IOException {
            if (value instanceof Source source) {
                return new PackedSource(source.name(), source.text());
            } else if (!(value instanceof Record) || value instanceof Serializable) {
                return value;
            }
            List<@Nullable Object> parts = new ArrayList<>();
            try {
                for (RecordComponent component : value.getClass().getRecordComponents()) {
                    parts.add(packTerms(component.getAccessor().invoke(value)));
                }
            } catch (ReflectiveOperationException e) {
                throw new IOException(e);
            }
            return new PackedRecord(value.getClass(), parts);
        }

        /** A stream would let a node replace itself first, which only those of RDF can. */
        private static @Nullable Object packTerms(@Nullable Object part) {
            if (part instanceof Node term) {
                return new PackedTerm(TermCodec.encode(term));
            }
            return part instanceof List<?> items
                    ? new ArrayList<>(items.stream().map(Packer::packTerms).toList())
                    : part;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record PackedTerm(long[] entry) implements Serializable {
        private Object readResolve() {
            return TermCodec.decode(entry);
        }
    }

    private record PackedSource(String name, String text) implements Serializable {
        private Object readResolve() {
            return Source.of(name, text);
        }
    }

    private record PackedRecord(Class<?> type, List<@Nullable Object> parts) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            Class<?>[] types = Stream.of(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new);
            try {
                return type.getDeclaredConstructor(types).newInstance(parts.toArray());
            } catch (ReflectiveOperationException e) {
                throw new InvalidObjectException(e.toString());
            }
        }
    }
}
