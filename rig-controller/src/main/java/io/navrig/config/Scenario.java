package io.navrig.config;

import io.navrig.accel.Compute;
import io.navrig.check.CheckSpec;
import io.navrig.core.sample.Sample;
import io.navrig.drive.Drive;
import io.navrig.drive.RecordedDrive;
import io.navrig.drive.ReferencedDrive;
import io.navrig.fault.FaultInjector;
import io.navrig.fault.FaultSpec;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.TextFile;
import io.navrig.rf.Baseband;
import io.navrig.rf.IqBlock;
import io.navrig.rf.IqFormat;
import io.navrig.rf.RecordedBaseband;
import io.navrig.setup.RecordedSetup;
import io.navrig.simulate.PosedDrive;
import io.navrig.simulate.SimulatedDrive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What happens, and what must hold. */
public record Scenario(Setting source, Requirements requirements, Drive drive, Faults faults, long seed) {
    private static final Pattern TOP_KEY = Pattern.compile(
            "(?m)(^|\\{)\\h*[\"']?(drive|simulate|recording|faults|checks|links)[\"']?\\h*:\\s*([{\\[#&]|$)");

    /** The part that judging a finished run needs, which refers to no other file. */
    public record Requirements(String name, List<CheckSpec> checks, List<Comparison> comparisons, TruthOrigin truth) {
        public static Requirements read(Setting scenario) {
            String stem = String.valueOf(scenario.file().getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
            return new Requirements(
                    scenario.get("name", stem).text(),
                    CheckSpec.readAll(scenario.get("checks", "")),
                    Comparison.readAll(scenario),
                    TruthOrigin.read(scenario));
        }
    }

    /**
     * The same, but a simulated drive that names no signals has GPS L1 alone. A radio carries no other, and a fault on the
     * lowest satellites must pick some that are on the air.
     */
    public static Scenario onL1(Setting root, OptionalLong seed) {
        simulation(root).ifPresent(simulate -> simulate.get("signals", "L1"));
        return ofRawMeasurements(root, seed);
    }

    /** Whether the file leaves the choice of signals to the rig. Ask before it is read, which writes the choice in. */
    public static boolean leavesSignalsOpen(Setting root) {
        return simulation(root)
                .filter(simulate -> simulate.find("signals").isEmpty())
                .isPresent();
    }

    private static Optional<Setting> simulation(Setting root) {
        return root.find("drive").flatMap(drive -> drive.find("simulate"));
    }

    /** A seed given here overrides the file's. */
    public static Scenario of(Setting root, OptionalLong seed) {
        return read(root, seed, false);
    }

    /** The same, but it refuses ranges with satellite positions, which no receiver's format can carry. */
    public static Scenario ofRawMeasurements(Setting root, OptionalLong seed) {
        return read(root, seed, true);
    }

    /** Whether a file is meant as a scenario, even if it is not a valid one. */
    public static boolean claims(Path file) {
        return Files.isRegularFile(file) && TOP_KEY.matcher(TextFile.head(file)).find();
    }

    private static Drive recorded(Setting drive, boolean rawOnly) {
        Optional<BenchRecording> bench = BenchRecording.read(drive);
        Drive played = bench.<Drive>map(folder -> folder).orElseGet(() -> {
            RecordedDrive recorded = RecordedDrive.read(drive);
            recorded.placedRanges().filter(_ -> rawOnly).ifPresent(file -> {
                throw drive.get("recording")
                        .error(file
                                + ": ranges with satellite positions cannot be exported or put on the air, which needs raw"
                                + " measurements and ephemerides; 'navrig solve' and 'navrig run' take this file");
            });
            return recorded;
        });
        return drive.find("truth").filter(ReferencedDrive::namesEstimator).isPresent()
                ? new ReferencedDrive(played, drive, bench.map(folder -> folder::reopened))
                : played;
    }

    private static Scenario read(Setting root, OptionalLong seed, boolean rawOnly) {
        if (root.find("links").isPresent() && root.find("drive").isEmpty()) {
            throw root.error("this is a rig file; give it with --rig, after a scenario");
        }
        root.allow("name", "description", "seed", "drive", "faults", "checks", Comparison.KEY);
        root.find("description").ifPresent(Setting::verbatim);
        Setting drive = root.get("drive")
                .allow(
                        Stream.concat(RecordedSetup.KEYS.stream(), PosedDrive.KEYS.stream())
                                .toList(),
                        "simulate",
                        "recording",
                        "live",
                        "truth",
                        "from",
                        "to");
        String kind = drive.exactlyOneOf("simulate", "recording", "live");
        drive.entries().forEach((key, value) -> {
            if (!"recording".equals(kind) && !kind.equals(key)) {
                throw value.error("only a drive with a 'recording' has this"
                        + ("simulate".equals(kind) && (RecordedSetup.KEYS.contains(key) || "stereo_camera".equals(key))
                                ? " here; put it under 'simulate'" + ("map".equals(key) ? ", in 'road'" : "")
                                : ""));
            }
        });
        if ("live".equals(kind) && !root.get("faults", "").items().isEmpty()) {
            throw root.get("faults").error("the rig cannot change a live sky");
        }
        long writtenSeed = root.get("seed", "1").integer(Long.MIN_VALUE, Long.MAX_VALUE);
        root.get("seed").replace(Long.toString(seed.orElse(writtenSeed)));
        Faults faults = new Faults(root.get("faults", ""), seed.orElse(writtenSeed));
        Requirements requirements = Requirements.read(root);
        Drive played = switch (kind) {
            case "simulate" -> new SimulatedDrive(drive.get(kind), seed.orElse(writtenSeed));
            case "live" -> LiveSky.read(drive.get(kind));
            default -> PosedDrive.around(recorded(drive, rawOnly), drive);
        };
        return new Scenario(
                root, requirements, FaultSpec.place(faults.onSamples(), played), faults, seed.orElse(writtenSeed));
    }

    /** The drive's samples with those that baseband is made from, or an error if it has none. */
    public Source<Sample> samplesWithSignal(Consumer<String> notices) {
        return drive.samplesWithSignal(seed, notices)
                .orElseThrow(
                        () -> source.get("drive")
                                .error(
                                        "a radio signal needs a simulated drive, or a recording with a SigMF file; to simulate a recorded one, give its track as the 'route' and its navigation file as the 'ephemeris'"));
    }

    /** The radio signal of those samples, once they are faulted. */
    public Source<IqBlock> baseband(Source<Sample> faulted, IqFormat format, Compute compute) {
        return drive.signalFile()
                .<Source<IqBlock>>map(file -> new RecordedBaseband(faulted, file, format, seed))
                .orElseGet(() -> Baseband.synthesise(faulted, format, compute, seed));
    }

    /** For one play of the drive. */
    public FaultInjector injector() {
        return new FaultInjector(faults.onSamples(), drive.start());
    }
}
