package org.rifjena.syntax.striped;

import org.rifjena.model.Const;
import org.rifjena.model.Group;
import org.rifjena.model.Import;
import org.rifjena.model.Meta;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Sentence;
import org.rifjena.model.Slot;
import org.rifjena.model.Term;
import org.rifjena.model.Var;

/** What may fill a role. As in FLD, any term may stand for a formula and the reverse: dialects are checked later. */
public enum Place {
    ROOT(Object.class, "Document, or a condition such as And, Exists, Atom or Frame"),
    IMPORT(Import.class, "Import"),
    GROUP(Group.class, "Group"),
    SENTENCE(Sentence.class, "Forall, Implies, Group, Atom, Frame, Member, Subclass or Equal"),
    FORMULA(Term.class, "And, Or, Exists, Atom, Frame, Member, Subclass, Equal, External, Naf, Neg, Implies or Forall"),
    TERM(Term.class, "Const, Var, Expr, List or External"),
    /** A formula or a term, as the class around it is. */
    CALL(Term.class, "Atom, Expr or Frame"),
    VARIABLE(Var.class, "Var"),
    CONSTANT(Const.class, "Const"),
    METADATA(Term.class, "Frame, or an And of frames"),
    SLOT(Slot.class, "Slot"),
    NAMED_ARG(NamedArg.class, "NamedArg"),
    TEXT(String.class, "text");

    private final Class<?> type;
    private final String expected;

    Place(Class<?> type, String expected) {
        this.type = type;
        this.expected = expected;
    }

    boolean accepts(Object filler) {
        return type.isInstance(filler) && (this != METADATA || Meta.isMetadata((Term) filler));
    }

    /** The usual fillers, for a message. */
    public String expected() {
        return expected;
    }
}
