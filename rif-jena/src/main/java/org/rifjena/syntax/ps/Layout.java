package org.rifjena.syntax.ps;

import java.util.ArrayList;
import java.util.List;

/** Text that is set on one line if it fits, and otherwise with each of its members on a line of its own. */
final class Layout {
    private static final int WIDTH = 100;
    private static final int STEP = 2;

    private enum Breaks {
        /** The parts follow each other. */
        NEVER,
        /** The parts after the first are indented under it. */
        HANGING,
        /** The same, but the last part closes the block at the margin of the first. */
        BLOCK,
        /** The parts start at one margin. */
        STACK
    }

    private final String text;
    private final List<Layout> parts;
    private final Breaks breaks;
    private final long width;

    private Layout(String text, List<Layout> parts, Breaks breaks) {
        this.text = text;
        this.parts = parts;
        this.breaks = breaks;
        long total = text.length();
        for (int i = 0; i < parts.size(); i++) {
            total += parts.get(i).width + (isSpaced(i) ? 1 : 0);
        }
        this.width = total;
    }

    static Layout text(String text) {
        return new Layout(text, List.of(), Breaks.NEVER);
    }

    static Layout joined(Layout... parts) {
        return new Layout("", List.of(parts), Breaks.NEVER);
    }

    static Layout hanging(Layout head, Layout tail) {
        return new Layout("", List.of(head, tail), Breaks.HANGING);
    }

    static Layout stack(List<Layout> parts) {
        return new Layout("", parts, Breaks.STACK);
    }

    static Layout block(Layout opening, List<Layout> members, String closing) {
        if (members.isEmpty()) {
            return joined(opening, text(closing));
        }
        List<Layout> parts = new ArrayList<>(members.size() + 2);
        parts.add(opening);
        parts.addAll(members);
        parts.add(text(closing));
        return new Layout("", parts, Breaks.BLOCK);
    }

    private boolean isSpaced(int part) {
        return breaks == Breaks.BLOCK ? part > 1 && part < parts.size() - 1 : breaks != Breaks.NEVER && part > 0;
    }

    void appendLine(StringBuilder out) {
        out.append(text);
        for (int i = 0; i < parts.size(); i++) {
            out.append(isSpaced(i) ? " " : "");
            parts.get(i).appendLine(out);
        }
    }

    /** Appends this where the text has got to, breaking lines that would be too long. */
    void append(StringBuilder out, int margin) {
        int column = out.length() - out.lastIndexOf("\n") - 1;
        if (parts.isEmpty() || column + width <= WIDTH) {
            appendLine(out);
            return;
        }
        for (int i = 0; i < parts.size(); i++) {
            boolean indented = i > 0 && (breaks == Breaks.HANGING || (breaks == Breaks.BLOCK && i < parts.size() - 1));
            int own = indented ? margin + STEP : margin;
            if (i > 0 && breaks != Breaks.NEVER) {
                out.append('\n').append(" ".repeat(own));
            }
            parts.get(i).append(out, own);
        }
    }
}
