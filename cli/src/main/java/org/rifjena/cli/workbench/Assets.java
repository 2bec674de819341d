package org.rifjena.cli.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of the page, and of the editor's WebJar. Nothing else on the class path can be named. */
final class Assets {
    private static final Pattern NAME = Pattern.compile("/(codemirror/(?:[a-z]+/){1,2})?[a-z-]+\\.(html|css|js|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final String EDITOR = "/codemirror";

    record Asset(String type, String text) {}

    private Assets() {}

    static Optional<Asset> find(String path) throws IOException {
        Matcher name = NAME.matcher(path);
        if (!name.matches()) {
            return Optional.empty();
        }
        String resource = name.group(1) == null ? "page" + path : editorFolder() + path.substring(EDITOR.length());
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            String type = Objects.requireNonNull(TYPES.get(name.group(2)));
            return in == null ? Optional.empty() : Optional.of(new Asset(type, new String(in.readAllBytes(), UTF_8)));
        }
    }

    private static String editorFolder() throws IOException {
        try (InputStream in =
                Assets.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/codemirror/pom.properties")) {
            Properties artifact = new Properties();
            artifact.load(in);
            return "/META-INF/resources/webjars/codemirror/" + artifact.getProperty("version");
        }
    }
}
