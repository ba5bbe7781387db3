package io.navrig.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.navrig.journal.JournalEntry;
import io.navrig.journal.JournalReader;
import io.navrig.testing.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The files of a test that runs a rig of its own. */
record Benches(Path folder) {
    Path out() {
        return folder.resolve("run");
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    Object[] arguments(String scenario, String rig, Object... more) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(
                "run",
                write("scenario.yaml", scenario),
                "--rig",
                write("rig.yaml", rig + "\n" + Cli.GENEROUS_TIMING),
                "--out",
                out()));
        arguments.addAll(List.of(more));
        return arguments.toArray();
    }

    Cli run(String scenario, String rig, Object... more) throws IOException {
        return Cli.run(arguments(scenario, rig, more));
    }

    CompletableFuture<Cli> start(String scenario, String rig) throws IOException {
        Object[] arguments = arguments(scenario, rig);
        return CompletableFuture.supplyAsync(
                () -> Cli.run(arguments), task -> Thread.ofPlatform().start(task));
    }

    JsonNode result() throws IOException {
        return Cli.result(out());
    }

    <T> List<T> journal(Class<T> kind) {
        return Fixtures.only(kind, Fixtures.all(new JournalReader(out().resolve("journal.bin"))));
    }

    byte[] sentOn(String link) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        journal(JournalEntry.Sent.class).stream()
                .filter(sent -> sent.link().equals(link))
                .forEach(sent -> bytes.writeBytes(sent.bytes()));
        return bytes.toByteArray();
    }

    byte[] receivedOn(String link) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        journal(JournalEntry.Received.class).stream()
                .filter(received -> received.link().equals(link))
                .forEach(received -> bytes.writeBytes(received.bytes()));
        return bytes.toByteArray();
    }

    static String liveSky(int durationS) {
        return "drive: { live: { duration: " + durationS + "s, " + Fixtures.AT_REST + " } }\n";
    }
}
