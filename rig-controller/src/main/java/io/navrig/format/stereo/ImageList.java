package io.navrig.format.stereo;

import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The images of one camera, in the order of the numbers in their names. */
final class ImageList {
    private static final int MAX_IMAGES = 500_000;
    private static final Pattern IMAGE = Pattern.compile("([^.].*)\\.(?:png|jpe?g|pgm)", Pattern.CASE_INSENSITIVE);

    /** A whole number, or one with a fraction as in a time. */
    private static final Pattern NUMBER = Pattern.compile("(\\d+)(\\.\\d+)?");

    private static final int DIGITS = 24;

    private final Path folder;
    private final List<Name> names;

    /**
     * @param order its stem, with the numbers all of one length
     * @param number the last of them, or the stem if there is none. Partners share it
     */
    private record Name(String file, String order, String number) {
        static Name of(String file) {
            String stem = file.substring(0, file.lastIndexOf('.')).toLowerCase(Locale.ROOT);
            StringBuilder order = new StringBuilder();
            String last = stem;
            Matcher numbers = NUMBER.matcher(stem);
            while (numbers.find()) {
                last = "0".repeat(Math.max(0, DIGITS - numbers.group(1).length())) + numbers.group();
                numbers.appendReplacement(order, last);
            }
            return new Name(file, numbers.appendTail(order).toString(), last);
        }
    }

    ImageList(Path folder) {
        this.folder = folder;
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder, "no such folder; the images of both cameras are needed");
        }
        names = list(folder).stream()
                .map(Name::of)
                .sorted(Comparator.comparing(Name::order).thenComparing(Name::file))
                .toList();
        for (int i = 1; i < names.size(); i++) {
            if (names.get(i).order().equals(names.get(i - 1).order())) {
                throw new InputException(
                        get(i),
                        "this is the same frame as "
                                + Wording.quote(names.get(i - 1).file()));
            }
        }
    }

    int size() {
        return names.size();
    }

    Path get(int frame) {
        return folder.resolve(names.get(frame).file());
    }

    /** The number in a frame's name, if it is one that could count frames. */
    OptionalInt number(int frame) {
        String number = names.get(frame).number();
        return number.matches("0+\\d{1,7}") ? OptionalInt.of(Integer.parseInt(number)) : OptionalInt.empty();
    }

    /** Throws at the first image that has no partner. Pairing by place alone would shift every pair after a gap. */
    void requirePartners(ImageList other) {
        int shared = Math.min(size(), other.size());
        int frame = 0;
        while (frame < shared
                && names.get(frame).number().equals(other.names.get(frame).number())) {
            frame++;
        }
        if (frame == size() && frame == other.size()) {
            return;
        }
        boolean isOurs = frame == shared
                ? size() > shared
                : names.get(frame).number().compareTo(other.names.get(frame).number()) < 0;
        ImageList with = isOurs ? this : other;
        ImageList without = isOurs ? other : this;
        throw new InputException(
                with.get(frame),
                "no image in " + without.folder + " has this one's number; that folder has "
                        + Wording.count(without.size(), "image", "images") + ", and this one " + with.size());
    }

    private static List<String> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            List<String> found = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(IMAGE.asMatchPredicate())
                    .limit(MAX_IMAGES + 1L)
                    .toList();
            if (found.isEmpty() || found.size() > MAX_IMAGES) {
                throw new InputException(
                        folder,
                        found.isEmpty()
                                ? "no PNG, JPEG or PGM images here"
                                : "a folder may have " + MAX_IMAGES + " images at most");
            }
            return found;
        } catch (IOException e) {
            throw InputException.unreadable(folder, e);
        }
    }
}
