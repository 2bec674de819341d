package org.rifjena.syntax.striped;

/** A relation between a class and its parts: a lower-case element in XML, and a property in RDF. */
public enum Role {
    ID("id", Count.OPTIONAL, Place.CONSTANT),
    META("meta", Count.OPTIONAL, Place.METADATA),
    DIALECT("dialect", Count.OPTIONAL, Place.TEXT),
    DIRECTIVES("directive", "directives", Count.REPEATED, Place.IMPORT),
    PAYLOAD("payload", Count.OPTIONAL, Place.GROUP),
    LOCATION("location", Count.ONE, Place.TEXT),
    PROFILE("profile", Count.OPTIONAL, Place.TEXT),
    SENTENCES("sentence", "sentences", Count.REPEATED, Place.SENTENCE),
    VARIABLES("declare", "vars", Count.REPEATED, Place.VARIABLE),
    FORMULA("formula", Count.ONE, Place.FORMULA),
    FORMULAS("formula", "formulas", Count.REPEATED, Place.FORMULA),
    IF("if", Count.ONE, Place.FORMULA),
    THEN("then", Count.ONE, Place.FORMULA),
    OP("op", Count.ONE, Place.TERM),
    ARGS("args", Count.SEQUENCE, Place.TERM),
    NAMED_ARGS("slot", "namedargs", Count.REPEATED, Place.NAMED_ARG),
    ARG_NAME("argname", Count.ONE, Place.TEXT),
    ARG_VALUE("argvalue", Count.ONE, Place.TERM),
    OBJECT("object", Count.ONE, Place.TERM),
    SLOTS("slot", "slots", Count.REPEATED, Place.SLOT),
    SLOT_KEY("slotkey", Count.ONE, Place.TERM),
    SLOT_VALUE("slotvalue", Count.ONE, Place.TERM),
    LEFT("left", Count.ONE, Place.TERM),
    RIGHT("right", Count.ONE, Place.TERM),
    INSTANCE("instance", Count.ONE, Place.TERM),
    CLASS("class", Count.ONE, Place.TERM),
    SUB("sub", Count.ONE, Place.TERM),
    SUPER("super", Count.ONE, Place.TERM),
    ITEMS("items", Count.SEQUENCE, Place.TERM),
    REST("rest", Count.OPTIONAL, Place.TERM),
    CONTENT("content", Count.ONE, Place.CALL),
    INTERNAL("internal", Count.ONE, Place.TERM);

    /** How many fillers a role has. In RDF, several are always one list. */
    public enum Count {
        ONE,
        OPTIONAL,
        /** Any number, each in an XML element of its own. */
        REPEATED,
        /** Any number, all in one XML element. */
        SEQUENCE
    }

    private final String element;
    private final String property;
    private final Count count;
    private final Place place;

    Role(String name, Count count, Place place) {
        this(name, name, count, place);
    }

    Role(String element, String property, Count count, Place place) {
        this.element = element;
        this.property = property;
        this.count = count;
        this.place = place;
    }

    /** The local name in XML. */
    public String element() {
        return element;
    }

    /** The local name in RDF. */
    public String property() {
        return property;
    }

    public Count count() {
        return count;
    }

    public boolean isList() {
        return count == Count.REPEATED || count == Count.SEQUENCE;
    }

    public Place place() {
        return place;
    }
}
