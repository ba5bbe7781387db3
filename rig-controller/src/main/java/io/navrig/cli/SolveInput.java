package io.navrig.cli;

import io.navrig.config.BenchRecording;
import io.navrig.config.LiveSky;
import io.navrig.config.Scenario;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.estimate.Setup;
import io.navrig.core.gnss.Correction;
import io.navrig.core.vehicle.Installation;
import io.navrig.core.vision.VisionSystems;
import io.navrig.drive.Drive;
import io.navrig.drive.Recordings;
import io.navrig.fault.FaultSpec;
import io.navrig.format.ReadOptions;
import io.navrig.format.osm.OsmXml;
import io.navrig.format.ranges.Corrections;
import io.navrig.format.stereo.StereoFolder;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Window;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import io.navrig.setup.Installations;
import io.navrig.setup.Maps;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code solve} that say which drive to solve, and what is known of it. */
final class SolveInput {
    private static final Pattern PLAIN_SECONDS = Pattern.compile("[\\d.]+");

    @Parameters(
            paramLabel = "FILE",
            arity = "0..*",
            description =
                    "A scenario, a folder that 'record' wrote, or the files of one drive in any order:"
                            + " RINEX, UBX, RTCM 3, NMEA, ranges with satellite positions, sensor tables, TUM poses, a comma2k19 segment, a folder of stereo images, a Lanelet2 or OpenStreetMap map.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 6,
            description =
                    "For a simulated drive, faults, and estimators that draw random numbers. Default: the scenario's, or 1.")
    private @Nullable Long seed;

    @Option(
            names = "--outage",
            paramLabel = "FROM:TO",
            order = 7,
            description =
                    "Take GNSS away between two times from the start of the drive, such as 120s:180s. May be repeated.")
    private List<String> outages = new ArrayList<>();

    @Option(names = "--from", paramLabel = "TIME", order = 8, description = "Skip so much of the files, such as 2min.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", order = 9, description = "Stop so long after the files' start.")
    private @Nullable String to;

    @Option(
            names = "--vehicle",
            paramLabel = "FILE",
            order = 10,
            description = "YAML with a scenario's keys lever_arms, vehicle and imu, for the estimator.")
    private @Nullable Path vehicle;

    @Option(
            names = "--map",
            paramLabel = "FILE",
            order = 11,
            description = "A Lanelet2 map of lanes, or an OpenStreetMap one of roads. One of each may be given.")
    private List<Path> mapFiles = new ArrayList<>();

    @Option(
            names = "--corrected",
            paramLabel = "LIST",
            order = 12,
            description = "What a file of ranges already allows for: none, or any of earth-rotation, troposphere and"
                    + " ionosphere. Default: what the column map or the file says, else troposphere,ionosphere.")
    private @Nullable String corrected;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    /**
     * A drive as an estimator gets it.
     *
     * @param inputs which no output may replace
     */
    record Job(Drive drive, List<FaultSpec> faults, Setup setup, long seed, List<Path> inputs) {}

    /** For {@code stereo-vo} any lone folder counts that holds no other recording, so that it is told what it lacks. */
    Optional<Path> loneStereoFolder(Recipe recipe) {
        return files.stream()
                .filter(file -> files.size() == 1 && Files.isDirectory(file) && !BenchRecording.claims(file))
                .filter(folder -> StereoFolder.claims(folder) || recipe.equals(VisionSystems.STEREO_VO))
                .findFirst();
    }

    long seed() {
        return seed == null ? 1 : seed;
    }

    Job open(Recipe recipe, Consumer<String> notices) {
        List<Path> data = files.stream()
                .filter(file -> Files.isDirectory(file) || !OsmXml.claims(file))
                .toList();
        List<Path> maps = Stream.concat(mapFiles.stream(), files.stream().filter(file -> !data.contains(file)))
                .toList();
        if (data.isEmpty()) {
            throw new InputException("give a scenario, or the files of a drive (see 'navrig solve --help')");
        }
        Optional<Installation> installation = Optional.ofNullable(vehicle).map(Installations::read);
        List<FaultSpec> added = outages.stream().map(SolveInput::outage).toList();
        Maps given = Maps.read(maps, notices);
        Job job = data.stream()
                .filter(Scenario::claims)
                .findFirst()
                .map(file -> scenario(file, data, notices))
                .orElseGet(() -> recording(data, recipe));
        return new Job(
                job.drive(),
                Stream.concat(job.faults().stream(), added.stream()).toList(),
                given.over(job.setup().with(installation.orElse(job.setup().installation()))),
                job.seed(),
                Stream.of(
                                job.inputs(),
                                data,
                                maps,
                                reading.inputs(),
                                Stream.ofNullable(vehicle).toList())
                        .flatMap(List::stream)
                        .toList());
    }

    private Job scenario(Path file, List<Path> data, Consumer<String> notices) {
        if (data.size() > 1) {
            throw new InputException(file, "a scenario names its own files; give it alone");
        }
        if (corrected != null
                || from != null
                || to != null
                || !reading.resolve().equals(ReadOptions.NONE)) {
            throw new InputException(
                    file, "a scenario says itself which part of its files to read, and how; leave out those options");
        }
        Scenario scenario = Scenario.of(Yaml.read(file), seed == null ? OptionalLong.empty() : OptionalLong.of(seed));
        if (scenario.drive() instanceof LiveSky) {
            throw scenario.source().get("drive").error("a live sky has nothing to solve; 'navrig record' keeps one");
        }
        if (!scenario.faults().onWires().isEmpty()
                || !scenario.faults().powerCuts().isEmpty()) {
            notices.accept("wire faults and power cuts are left out, because 'solve' has no wires");
        }
        Drive drive = scenario.drive();
        return new Job(drive, scenario.faults().onSamples(), drive.setup(), scenario.seed(), drive.inputs());
    }

    private Job recording(List<Path> data, Recipe recipe) {
        Window part = part(from == null ? "0s" : from, to);
        ReadOptions options = reading.resolve();
        Optional<Set<Correction>> stated =
                Optional.ofNullable(corrected).map(list -> Corrections.read(Setting.ofOption("--corrected", list)));
        boolean isBench = data.size() == 1 && BenchRecording.claims(data.getFirst());
        if (isBench && (stated.isPresent() || !options.equals(ReadOptions.NONE))) {
            throw readByItsRig(data.getFirst());
        }
        Drive drive = isBench
                ? BenchRecording.open(data.getFirst(), part)
                : Recordings.open(
                        data, options.with(options.hints().withCorrected(stated)), part, recipe.takes(Input.FIXES));
        return new Job(drive, List.of(), drive.setup(), seed(), drive.inputs());
    }

    static InputException readByItsRig(Path folder) {
        return new InputException(folder, "its rig.yaml says how this recording is read; leave out those options");
    }

    /** From the options of those names. */
    static Window part(String from, @Nullable String to) {
        Window part = new Window(seconds("--from", from), to == null ? Double.POSITIVE_INFINITY : seconds("--to", to));
        if (part.toS() <= part.fromS()) {
            throw new InputException("--to: must be later than " + Wording.seconds(part.fromS()));
        }
        return part;
    }

    private static FaultSpec outage(String text) {
        String[] ends = text.split(":", -1);
        if (ends.length != 2) {
            throw new InputException("--outage: " + Wording.quote(text) + " is not two times such as 120s:180s");
        }
        Setting fault = Setting.ofOption("--outage", "");
        fault.get("type", "outage");
        fault.get("from", withUnit(ends[0]));
        fault.get("to", withUnit(ends[1]));
        return new FaultSpec(fault, 1);
    }

    private static double seconds(String option, String text) {
        return Setting.ofOption(option, withUnit(text)).quantity(Dimension.TIME, "0s", "168h");
    }

    private static String withUnit(String time) {
        return PLAIN_SECONDS.matcher(time).matches() ? time + "s" : time;
    }
}
