package io.navrig.report;

import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** HTML, SVG or XML that is safe to embed. The only way in for text is through escaping. */
final class Markup {
    static final Markup NONE = new Markup("");

    private final String source;

    private Markup(String source) {
        this.source = source;
    }

    /** Characters that XML cannot hold at all become replacement characters. */
    static Markup text(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            if ("<>&\"'\n\r\t".indexOf(c) >= 0) {
                escaped.append("&#").append(c).append(';');
            } else {
                boolean forbidden =
                        c < ' ' || c == 0xfffe || c == 0xffff || Character.getType(c) == Character.SURROGATE;
                escaped.appendCodePoint(forbidden ? TextFile.UNDECODABLE : c);
            }
        });
        return new Markup(escaped.toString());
    }

    /** For the product's own style sheet. */
    static Markup trusted(String source) {
        return new Markup(source);
    }

    /** An element whose attributes are given as name, value, name, value. Fractions are cut to a tenth. */
    static Element element(String name, Object... attributes) {
        StringBuilder start = new StringBuilder("<").append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            String value = attributes[i + 1] instanceof Double number
                    ? Wording.number(number, 1)
                    : attributes[i + 1].toString();
            start.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(text(value))
                    .append('"');
        }
        return new Element(name, start.toString());
    }

    static Markup join(Collection<Markup> parts) {
        return new Markup(parts.stream()
                .map(Markup::toString)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n")));
    }

    static Markup join(Markup... parts) {
        return join(List.of(parts));
    }

    record Element(String name, String start) {
        Markup with(Markup... children) {
            return with(List.of(children));
        }

        Markup with(Collection<Markup> children) {
            return new Markup(start + ">" + join(children) + "</" + name + ">");
        }

        Markup with(String text) {
            return with(text(text));
        }

        Markup empty() {
            return new Markup(start + "/>");
        }
    }

    @Override
    public String toString() {
        return source;
    }
}
