package org.rifjena.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.model.Namespaces;
import org.rifjena.testing.Shared;

/** The packaged jar, under spark-submit on a master with two workers. All of them are processes on loopback. */
class StandaloneClusterIT {
    private static final Path MODULE = Shared.project("rif-spark");
    private static final Path HOME = MODULE.resolve("target/spark");
    private static final Path JAR = MODULE.resolve("target/rif-spark.jar");
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final int EDGES = 10;

    @TempDir
    Path folder;

    private final Map<String, Process> processes = new LinkedHashMap<>();

    @AfterEach
    void endProcesses() {
        List.copyOf(processes.keySet()).forEach(this::kill);
    }

    @Test
    void theJarHasNoClassOfSparksOwnJars() throws IOException {
        Set<String> ours = classes(JAR);
        assertThat(ours)
                .contains("org/rifjena/shaded/org/apache/thrift/TException.class")
                .noneMatch(name -> name.startsWith("org/apache/thrift/"));
        for (String name : List.of(
                "spark-core",
                "spark-sql",
                "spark-catalyst",
                "commons-",
                "gson",
                "protobuf",
                "Roaring",
                "jakarta.xml",
                "slf4j")) {
            File[] jars =
                    HOME.resolve("jars").toFile().listFiles(jar -> jar.getName().startsWith(name));
            assertThat(jars).as(name).isNotEmpty();
            for (File jar : jars) {
                assertThat(classes(jar.toPath())).as(jar.getName()).noneMatch(ours::contains);
            }
        }
    }

    private static Set<String> classes(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class") && !name.startsWith("META-INF/"))
                    .collect(Collectors.toSet());
        }
    }

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void aRunSurvivesTheKillOfAWorker() throws IOException, InterruptedException {
        // JAXB reads the rules, and Saxon has the regular expressions, so both have to work inside the jar.
        String rules = SparkCommandTest.document("""
                Forall ?x ?y (?x[ex:reaches -> ?y] :- ?x[ex:next -> ?y])
                Forall ?x ?y ?z (?x[ex:reaches -> ?z] :- And(?x[ex:reaches -> ?y] ?y[ex:next -> ?z]))
                Forall ?x ?n ?text (?x[ex:count -> External(func:replace(?text "(.+)" "n$1"))] :- And(
                  ?text = External(<http://www.w3.org/2001/XMLSchema#string>(?n)) ?x[ex:size -> ?n]))""");
        Files.writeString(folder.resolve("rules.rif"), Rif.writeXml(Rif.parse(Input.ofText("rules", rules))));
        Files.writeString(
                folder.resolve("sizes.rifps"),
                SparkCommandTest.document(
                        "Forall ?x ?n (?x[ex:size -> ?n] :- ?n = Count{?y [?x] | ?x[ex:reaches -> ?y]})"));
        List<String> data = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (int from = 0; from < EDGES; from++) {
            data.add("<http://e/" + from + "> <http://e/next> <http://e/" + (from + 1) + "> .");
            expected.add("<http://e/" + from + "> <http://e/count> \"n" + (EDGES - from) + "\" .");
            expected.add("<http://e/" + from + "> <http://e/size> \"" + (EDGES - from) + "\"^^<" + Namespaces.XS
                    + "integer> .");
            for (int to = from + 1; to <= EDGES; to++) {
                expected.add("<http://e/" + from + "> <http://e/reaches> <http://e/" + to + "> .");
            }
        }
        Files.write(folder.resolve("data.nt"), data);

        start("master", "master.Master", "--host", "127.0.0.1", "--port", "0", "--webui-port", "0");
        String master = await("master", "spark://127\\.0\\.0\\.1:[1-9]\\d*");
        for (String worker : List.of("one", "two")) {
            start(
                    worker,
                    "worker.Worker",
                    "--host",
                    "127.0.0.1",
                    "--webui-port",
                    "0",
                    "--cores",
                    "1",
                    "--memory",
                    "1g",
                    "--work-dir",
                    worker,
                    master);
        }
        Process driver = start(
                "driver",
                "SparkSubmit",
                "--master",
                master,
                "--total-executor-cores",
                "2",
                "--conf",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=5min",
                "--conf",
                "spark.shuffle.io.maxRetries=0",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--conf",
                "spark.executor.extraJavaOptions=" + QUICK_START,
                JAR.toString(),
                "run",
                "rules.rif",
                "sizes.rifps",
                "--data",
                "data.nt",
                "-o",
                "out");
        await("driver", "round 3:");
        kill("one");

        assertThat(driver.waitFor()).as(log("driver")).isZero();
        assertThat(log("driver")).containsSubsequence("Lost executor", "round " + EDGES + ":");
        assertThat(SparkCommandTest.lines(folder.resolve("out"))).containsExactlyInAnyOrderElementsOf(expected);
    }

    private Process start(String name, String mainClass, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(QUICK_START.split(" ")));
        Files.readAllLines(MODULE.resolve("java.options")).stream()
                .filter(line -> line.startsWith("--add-opens"))
                .forEach(command::add);
        command.addAll(List.of(
                "-Xmx1g",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                HOME.resolve("jars") + "/*",
                "org.apache.spark.deploy." + mainClass));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        Files.createDirectories(folder.resolve(name + "-local")).toString()));
        processes.put(name, builder.start());
        return processes.get(name);
    }

    /** A worker's executor goes with it, as when a machine is lost. */
    private void kill(String name) {
        ProcessHandle process = processes.remove(name).toHandle();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(process), process.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private String await(String name, String pattern) throws IOException, InterruptedException {
        while (true) {
            boolean isAlive = processes.get(name).isAlive();
            Matcher found = Pattern.compile(pattern).matcher(log(name));
            if (found.find()) {
                return found.group();
            }
            assertThat(isAlive).as(log(name)).isTrue();
            Thread.sleep(50);
        }
    }

    private String log(String name) throws IOException {
        return new String(Files.readAllBytes(folder.resolve(name + ".log")), StandardCharsets.UTF_8);
    }
}
