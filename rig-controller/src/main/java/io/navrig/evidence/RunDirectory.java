package io.navrig.evidence;

import io.navrig.config.Comparison;
import io.navrig.config.Device;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.device.DeviceSpec;
import io.navrig.device.Fitting;
import io.navrig.device.RadioSpec;
import io.navrig.device.Scratch;
import io.navrig.drive.Drive;
import io.navrig.format.TrackPoint;
import io.navrig.format.track.TrackReader;
import io.navrig.format.track.TrackWriter;
import io.navrig.input.InputException;
import io.navrig.input.Json;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import io.navrig.setup.EstimatorSpec;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The files of one run. */
public final class RunDirectory {
    public static final String RESULT = "result.json";
    public static final String REPORT = "report.html";
    public static final String JUNIT = "junit.xml";

    private static final String RECORD = "run.json";
    private static final String SCENARIO = "scenario.yaml";
    private static final String RIG = "rig.yaml";
    private static final String TRUTH = "truth.csv";

    private static final String BANK_TIMING = "bank-timing.json";
    private static final String JOURNAL = "journal.bin";

    private final Path folder;

    /** What this object has put there, or let a program put there. */
    private final Set<String> written = new HashSet<>();

    public RunDirectory(Path folder) {
        this.folder = folder;
    }

    public Path folder() {
        return folder;
    }

    /** Refuses a folder that holds anything: evidence is never overwritten. */
    public static RunDirectory requireUnused(Path folder) {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                if (files.findAny().isPresent()) {
                    throw new InputException(
                            folder,
                            "the folder is not empty, and navrig overwrites nothing; choose another with --out");
                }
            } catch (IOException e) {
                throw new InputException(folder, "not a folder that can be written to").because(e);
            }
        }
        return new RunDirectory(folder);
    }

    public void create() {
        try {
            Files.createDirectories(folder);
            Files.delete(Files.createTempFile(folder, "probe", null));
        } catch (IOException e) {
            throw new InputException(folder, "cannot write here: " + Wording.cause(e)).because(e);
        }
    }

    public interface Filling {
        void run() throws IOException;
    }

    /** Makes the folder, which must be unused. If the input turns out to be bad before a journal is begun, nothing stays. */
    public void fill(Filling filling) throws IOException {
        boolean existed = Files.exists(folder);
        create();
        try {
            filling.run();
        } catch (InputException e) {
            if (!Files.exists(journal())) {
                for (String name : written) {
                    if (Files.exists(folder.resolve(name))) {
                        Scratch.delete(folder.resolve(name));
                    }
                }
                if (!existed) {
                    deleteIfEmpty();
                }
            }
            throw e;
        }
    }

    /** Writes what is known before the replay, but for the truth. */
    public void prepare(RunRecord record, Scenario scenario, Rig rig) throws IOException {
        keep(record);
        write(SCENARIO, Yaml.write(scenario.source()));
        keep(rig);
        written.addAll(KeptFitting.names());
        new KeptFitting(folder).write(scenario.drive(), estimators(scenario, rig));
    }

    private static List<EstimatorSpec> estimators(Scenario scenario, Rig rig) {
        return Stream.concat(
                        scenario.requirements().comparisons().stream().map(Comparison::estimator),
                        rig.devices().stream()
                                .flatMap(device -> device.spec() instanceof DeviceSpec.Reference reference
                                        ? Stream.of(reference.estimator())
                                        : Stream.empty()))
                .toList();
    }

    /** The device gets it from here too, so that it and a later evaluation have the very same. */
    public Fitting fitting() {
        return new KeptFitting(folder).read();
    }

    public void keep(RunRecord record) throws IOException {
        write(RECORD, Json.write(record));
    }

    public void keep(Rig rig) throws IOException {
        write(RIG, Yaml.write(rig.source()));
        for (Map.Entry<String, String> kept : rig.keptFiles().entrySet()) {
            write(kept.getKey(), kept.getValue());
        }
    }

    public void keepTruth(Drive drive) throws IOException {
        Optional<Source<TrackPoint>> truth = drive.truth();
        if (truth.isPresent()) {
            try (Source<TrackPoint> points = truth.get();
                    Writer out = Files.newBufferedWriter(own(TRUTH))) {
                TrackWriter.write(points, out);
            }
        }
    }

    /** Replaces a file in one step, so that a reader never finds half of it. */
    public void write(String name, String text) throws IOException {
        Path partial = folder.resolve(name + ".partial");
        Files.write(partial, text.getBytes(StandardCharsets.UTF_8));
        Files.move(partial, own(name), StandardCopyOption.ATOMIC_MOVE);
    }

    public void seal() throws IOException {
        write(Manifest.NAME, Manifest.text(folder, KeptFitting.names()));
    }

    /** How the evidence differs from what was sealed. */
    public List<String> discrepancies(Rig rig) {
        return Manifest.discrepancies(folder, evidenceNames(rig));
    }

    public RunRecord record() {
        if (!Files.exists(folder.resolve(RECORD))) {
            throw new InputException(
                    folder, Files.exists(folder) ? "not a run directory: it has no " + RECORD : "no such folder");
        }
        return Json.readVersioned(folder.resolve(RECORD), RunRecord.class, RunRecord.FORMAT_VERSION);
    }

    public Scenario.Requirements requirements() {
        return Scenario.Requirements.read(Yaml.read(folder.resolve(SCENARIO)));
    }

    public Rig rig() {
        return Rig.read(rigFile());
    }

    public Path rigFile() {
        return folder.resolve(RIG);
    }

    /** No points for a drive that has no truth. */
    public Source<TrackPoint> truth() {
        return Files.exists(folder.resolve(TRUTH)) ? new TrackReader(folder.resolve(TRUTH)) : () -> null;
    }

    public void keep(Device device, BankTiming timing) throws IOException {
        write(device.fileName(BANK_TIMING), Json.write(timing));
    }

    /** Empty for a run that ended before it was judged, and for a damaged file, which has no say in a verdict. */
    public Optional<BankTiming> bankTiming(Device device) {
        try {
            return Optional.of(Json.read(folder.resolve(device.fileName(BANK_TIMING)), BankTiming.class));
        } catch (InputException _) {
            return Optional.empty();
        }
    }

    public Path journal() {
        return folder.resolve(JOURNAL);
    }

    public Path deviceLog(Device device) {
        return own(device.fileName("device.log"));
    }

    public Path radioLog(RadioSpec radio) {
        return own("sdr-" + radio.name() + ".log");
    }

    public Path controlLog() {
        return own("control.log");
    }

    private Path own(String name) {
        written.add(name);
        return folder.resolve(name);
    }

    private void deleteIfEmpty() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            if (files.findAny().isEmpty()) {
                Files.delete(folder);
            }
        }
    }

    private static List<String> evidenceNames(Rig rig) {
        return Stream.of(
                        List.of(RECORD, SCENARIO, RIG, TRUTH, JOURNAL),
                        KeptFitting.names(),
                        rig.keptFiles().keySet())
                .flatMap(Collection::stream)
                .toList();
    }
}
