package org.rifjena.benchmark;

import static org.rifjena.benchmark.GeneratedNames.individual;
import static org.rifjena.benchmark.GeneratedNames.term;

import java.util.Random;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.vocabulary.RDF;

/** Generates universities in the manner of LUBM, with an ontology of our own. A department is about 5,000 triples. */
final class University {
    private static final int DEPARTMENTS_A_UNIVERSITY = 20;
    private static final int FACULTY = 32;
    private static final int COURSES = 2 * FACULTY;
    private static final int GROUPS = 12;
    private static final int UNDERGRADUATES = 360;
    private static final int GRADUATES = 110;
    private static final int PAPERS_AN_AUTHOR = 10;
    private static final int ALMA_MATERS = 500;
    private static final String[] RANKS = {"FullProfessor", "AssociateProfessor", "AssistantProfessor", "Lecturer"};

    private final Random random = new Random(4);
    private final Consumer<Triple> out;
    private String department = "";

    private University(Consumer<Triple> out) {
        this.out = out;
    }

    static void generate(int departments, Consumer<Triple> out) {
        RDFParser.fromString(Places.resource("university.ttl"), Lang.TURTLE)
                .toGraph()
                .find()
                .forEach(out);
        University university = new University(out);
        for (int number = 0; number < departments; number++) {
            university.department(number);
        }
    }

    private void department(int number) {
        Node university = individual("u" + number / DEPARTMENTS_A_UNIVERSITY);
        if (number % DEPARTMENTS_A_UNIVERSITY == 0) {
            out.accept(Triple.create(university, RDF.Nodes.type, term("University")));
        }
        department = "d" + number;
        link(named("", "Department"), "subOrganizationOf", university);
        for (int group = 0; group < GROUPS; group++) {
            link(named("r" + group, "ResearchGroup"), "subOrganizationOf", local(""));
        }
        for (int course = 0; course < COURSES; course++) {
            named("c" + course, course % 2 == 0 ? "Course" : "GraduateCourse");
        }
        for (int member = 0; member < FACULTY; member++) {
            teacher(member);
        }
        for (int student = 0; student < UNDERGRADUATES; student++) {
            student("s" + student, "UndergraduateStudent", 0, student % 5 == 0);
        }
        for (int student = 0; student < GRADUATES; student++) {
            link(student("g" + student, "GraduateStudent", 1, true), "undergraduateDegreeFrom", almaMater());
        }
    }

    private void teacher(int number) {
        Node teacher = person("f" + number, RANKS[number % RANKS.length]);
        link(teacher, number == 0 ? "headOf" : "worksFor", local(""));
        link(teacher, "undergraduateDegreeFrom", almaMater());
        link(teacher, "doctoralDegreeFrom", almaMater());
        link(teacher, "teacherOf", local("c" + 2 * number));
        link(teacher, "teacherOf", local("c" + (2 * number + 1)));
        for (int paper = 0; paper < PAPERS_AN_AUTHOR; paper++) {
            link(named("f" + number + "p" + paper, "Article"), "author", teacher);
        }
    }

    private Node student(String name, String type, int level, boolean advised) {
        Node student = person(name, type);
        link(student, "memberOf", local(""));
        int first = random.nextInt(FACULTY);
        for (int course = 2 + random.nextInt(3); course > 0; course--) {
            link(student, "takesCourse", local("c" + (2 * ((first + 5 * course) % FACULTY) + level)));
        }
        if (advised) {
            link(student, "advisor", local("f" + random.nextInt(FACULTY / RANKS.length) * RANKS.length));
        }
        return student;
    }

    private Node person(String name, String type) {
        Node person = named(name, type);
        link(person, "email", NodeFactory.createLiteralString(name + "@" + department + ".example.org"));
        return person;
    }

    private Node named(String name, String type) {
        Node thing = local(name);
        out.accept(Triple.create(thing, RDF.Nodes.type, term(type)));
        link(thing, "name", NodeFactory.createLiteralString(type + " " + name));
        return thing;
    }

    private Node almaMater() {
        return individual("u" + random.nextInt(ALMA_MATERS));
    }

    private Node local(String name) {
        return individual(department + name);
    }

    private void link(Node subject, String property, Node object) {
        out.accept(Triple.create(subject, term(property), object));
    }
}
