package io.navrig.format.track;

import io.navrig.core.time.GpsTime;
import io.navrig.format.TimeText;
import io.navrig.input.InputException;
import io.navrig.input.Salvage;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Steps through an XML file without its DTD or entities, in bounded memory. Names are without their prefixes. */
public final class XmlCursor implements AutoCloseable {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_PIECE_CHARS = 8 << 20;
    private static final int MAX_VALUE_CHARS = 1000;
    /** The parser keeps every name that it has seen. */
    private static final int MAX_NAMES = 10_000;

    private final Path file;
    private final Salvage salvage;
    private final Input input;
    private final XMLStreamReader xml;
    private final List<String> path = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private Event event = Event.TEXT;
    private long line = 1;

    public enum Event {
        START,
        TEXT,
        END,
        FINISHED
    }

    public XmlCursor(Path file, Salvage salvage) {
        this.file = file;
        this.salvage = salvage;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Writers often use a prefix that they have not declared.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Without a DTD these count only the likes of &amp;, of which a long file has many.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxElementDepth", 0);
        input = new Input(TextFile.reader(file));
        try {
            xml = factory.createXMLStreamReader(input);
        } catch (XMLStreamException e) {
            close();
            throw malformed(e);
        }
    }

    /** A file that ends early finishes there, as damage. Anything else that is not XML is refused. */
    public Event next() {
        if (event == Event.END) {
            path.removeLast();
        }
        try {
            event = event == Event.FINISHED ? event : advance();
        } catch (XMLStreamException e) {
            if (!input.ended) {
                throw malformed(e);
            }
            event = Event.FINISHED;
            if (!path.isEmpty() || names.isEmpty()) {
                salvage.bad(line, "elements that the end of the file cuts", error("the file is cut short"));
            }
        }
        return event;
    }

    /** Of the current element at 0, of its parent at 1, and so on; empty above the root. */
    public String name(int up) {
        return up < path.size() ? path.get(path.size() - 1 - up) : "";
    }

    public @Nullable String attribute(String name) {
        return xml.getAttributeValue(null, name);
    }

    /** One of the pieces in which text arrives. */
    String piece() {
        return xml.getText();
    }

    /** The text of the element that has just started, up to its end; null if the file ends first. */
    @Nullable
    String value() {
        int depth = path.size();
        StringBuilder text = new StringBuilder();
        for (Event next = next(); next != Event.END || path.size() > depth; next = next()) {
            if (next == Event.FINISHED) {
                return null;
            }
            if (next == Event.TEXT && text.append(piece()).length() > MAX_VALUE_CHARS) {
                throw error("a value may have " + MAX_VALUE_CHARS + " characters at most");
            }
        }
        return text.toString().strip();
    }

    /** A time that cannot be read is damage, but its point is still a place. */
    Optional<GpsTime> time(@Nullable String text, ZoneId zone) {
        try {
            return text == null || text.isEmpty()
                    ? Optional.empty()
                    : Optional.of(TimeText.iso(text).inZone(zone).toGps());
        } catch (DateTimeException e) {
            salvage.bad(
                    line,
                    "times that cannot be read",
                    error("the time is " + Wording.quote(String.valueOf(text)) + ": " + e.getMessage()));
            return Optional.empty();
        }
    }

    double number(@Nullable String text, String meaning) {
        return TextFile.parseNumber(text == null ? "" : text)
                .orElseThrow(() -> error(
                        text == null
                                ? "the point has no " + meaning
                                : meaning + " is " + Wording.quote(text) + ", not a number"));
    }

    public long line() {
        return line;
    }

    public InputException error(String cause) {
        return new InputException(file, line, cause);
    }

    @Override
    public void close() {
        try {
            input.close();
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    private Event advance() throws XMLStreamException {
        while (xml.hasNext()) {
            input.charsInPiece = 0;
            int type = xml.next();
            line = Math.max(line, input.blankLines + xml.getLocation().getLineNumber());
            if (type == XMLStreamConstants.START_ELEMENT) {
                enter(xml.getLocalName());
                return Event.START;
            } else if (type == XMLStreamConstants.END_ELEMENT) {
                return Event.END;
            } else if (type == XMLStreamConstants.CHARACTERS || type == XMLStreamConstants.CDATA) {
                return Event.TEXT;
            } else if (type == XMLStreamConstants.ENTITY_REFERENCE) {
                throw error("entities are not loaded");
            }
        }
        return Event.FINISHED;
    }

    private void enter(String name) {
        path.add(name.substring(name.indexOf(':') + 1));
        names.add(name);
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            names.add(xml.getAttributeLocalName(i));
        }
        if (path.size() > MAX_DEPTH || names.size() > MAX_NAMES) {
            throw error("XML may be nested " + MAX_DEPTH + " deep and use " + MAX_NAMES + " names at most");
        }
    }

    private InputException malformed(XMLStreamException e) {
        line = Math.max(
                line,
                e.getLocation() == null ? 1 : input.blankLines + e.getLocation().getLineNumber());
        String cause = e.getNestedException() instanceof IOException failure
                ? Wording.cause(failure)
                : "not valid XML: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
        return error(Wording.printable(cause)).because(e);
    }

    /** Drops the blanks that XML forbids before its declaration, and limits what the parser holds at once. */
    private static final class Input extends Reader {
        private final Reader text;
        /** The parser hands over its last text only when it sees markup begin. */
        private final Reader tail = new StringReader("<!--                ");

        private boolean begun;
        private boolean ended;
        private long blankLines;
        private long charsInPiece;

        Input(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            int count;
            try {
                count = text.read(into, offset, begun ? length : 1);
                while (!begun && count > 0 && into[offset] <= ' ' && ++charsInPiece < MAX_PIECE_CHARS) {
                    blankLines += into[offset] == '\n' ? 1 : 0;
                    count = text.read(into, offset, 1);
                }
            } catch (EOFException _) {
                count = -1;
            }
            begun = true;
            if (count < 0) {
                ended = true;
                return tail.read(into, offset, length);
            }
            charsInPiece += count;
            if (charsInPiece > MAX_PIECE_CHARS) {
                throw new IOException(
                        "a tag, comment or CDATA section may have " + MAX_PIECE_CHARS + " characters at most");
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
