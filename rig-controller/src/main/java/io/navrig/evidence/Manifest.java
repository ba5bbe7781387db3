package io.navrig.evidence;

import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import java.io.IOException;
import java.io.OutputStream;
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

    static String text(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> Files.isRegularFile(file) && !file.endsWith(NAME))
                    .sorted()
                    .map(file -> digest(file) + "  " + file.getFileName() + "\n")
                    .collect(Collectors.joining());
        }
    }

    /** What is wrong with the named files. One that is neither there nor listed is in order. */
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
        for (String name : names) {
            String actual = Files.exists(folder.resolve(name)) ? digest(folder.resolve(name)) : null;
            if (!Objects.equals(actual, listed.get(name))) {
                discrepancies.add(name + (actual == null ? " is missing" : " does not match " + NAME));
            }
        }
        return discrepancies;
    }
}
