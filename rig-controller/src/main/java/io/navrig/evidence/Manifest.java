package io.navrig.evidence;

import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** SHA-256 digests of a folder's files, in the format of {@code sha256sum}. */
public final class Manifest {
    static final String NAME = "manifest.sha256";

    private static final Pattern LINE = Pattern.compile("(\\p{XDigit}{64}) [ *](.+)");

    private Manifest() {}

    public static String digest(Path file) {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Of its own files, and of those in the named folders. */
    static String text(Path folder, List<String> subfolders) {
        return names(folder, subfolders).stream()
                .filter(name -> !NAME.equals(name))
                .map(name -> digest(folder.resolve(name)) + "  " + name + "\n")
                .collect(Collectors.joining());
    }

    /** At any depth, in order. */
    static List<Path> files(Path folder) {
        return files(folder, Integer.MAX_VALUE);
    }

    private static List<Path> files(Path folder, int depth) {
        try (Stream<Path> files = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw InputException.unreadable(folder, e);
        } catch (UncheckedIOException e) {
            throw InputException.unreadable(folder, new IOException(e));
        }
    }

    /** Other folders are not the rig's, and may be large or unreadable. */
    private static List<String> names(Path folder, List<String> subfolders) {
        Stream<Path> deeper = subfolders.stream()
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .flatMap(subfolder -> files(subfolder).stream());
        return Stream.concat(files(folder, 1).stream(), deeper)
                .map(file -> folder.relativize(file).toString())
                .sorted()
                .toList();
    }

    /** What is wrong with the named files, and with those in the named folders. One that is neither there nor listed is in order. */
    static List<String> discrepancies(Path folder, List<String> names) {
        if (!Files.exists(folder.resolve(NAME))) {
            return List.of(NAME + " is missing, so the evidence cannot be verified");
        }
        Map<String, String> listed = new HashMap<>();
        try (TextFile lines = new TextFile(folder.resolve(NAME))) {
            lines.forEach(line -> {
                Matcher parts = LINE.matcher(line);
                if (parts.matches()) {
                    listed.put(parts.group(2), parts.group(1));
                }
            });
        }
        List<String> discrepancies = new ArrayList<>();
        Set<String> known = new TreeSet<>(listed.keySet());
        known.addAll(names(folder, names));
        known.removeIf(name -> !names.contains(name.split("/", 2)[0]));
        for (String name : known) {
            String actual = Files.isRegularFile(folder.resolve(name)) ? digest(folder.resolve(name)) : null;
            if (!Objects.equals(actual, listed.get(name))) {
                discrepancies.add(name + (actual == null ? " is missing" : " does not match " + NAME));
            }
        }
        return discrepancies;
    }
}
