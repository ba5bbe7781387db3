package io.navrig.cli;

import io.navrig.config.Scenario;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.MarkingSurvey;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.drive.Drive;
import io.navrig.drive.Pose;
import io.navrig.drive.Truth;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "survey",
        description = "Build a Lanelet2 map of markings from a drive's truth and its lane camera.",
        footer = {"", "Example: navrig survey hil-scenarios/papers/tao-filters.yaml --out map.osm"})
final class SurveyCommand implements Callable<Integer> {
    private static final double LEAST_TOLERANCE_M = 0.01;
    private static final double MOST_TOLERANCE_M = 1;

    private final Terminal terminal;

    @Parameters(paramLabel = "SCENARIO", description = "Its drive is played with its faults.")
    private Path file = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", order = 1, description = "Default: standard output.")
    private @Nullable Path out;

    @Option(
            names = "--tolerance",
            paramLabel = "LENGTH",
            order = 2,
            description = "How far a straight piece may stray from the marking. Default: 0.2m.")
    private String tolerance = "0.2m";

    @Option(names = "--seed", paramLabel = "N", order = 3, description = "Overrides the scenario's seed.")
    private @Nullable Long seed;

    private long used;
    private long unplaced;

    SurveyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        double toleranceM = Dimension.LENGTH.parse(tolerance, cause -> new InputException("--tolerance: " + cause));
        if (toleranceM < LEAST_TOLERANCE_M || toleranceM > MOST_TOLERANCE_M) {
            throw new InputException("--tolerance: must be from 0.01m to 1m, not " + tolerance);
        }
        Scenario scenario = Scenario.of(Yaml.read(file), seed == null ? OptionalLong.empty() : OptionalLong.of(seed));
        LaneMap map = survey(scenario, toleranceM);
        if (unplaced > 0) {
            terminal.notice("left out for lack of a true position and heading: "
                    + Wording.count(unplaced, "detection", "detections"));
        }
        if (map.markings().isEmpty()) {
            throw new InputException(
                    file,
                    used + unplaced == 0
                            ? "the drive has no lane marking of quality 2 or better; a simulated one needs 'lane_camera: on'"
                            : "no marking was followed for long enough; the vehicle must move, and have a truth");
        }
        TableOutput.write(
                writer -> {
                    LaneletFile.write(map, writer);
                    return map.markings().size();
                },
                out,
                Stream.concat(Stream.of(file), scenario.drive().inputs().stream())
                        .toList(),
                terminal);
        terminal.say(Wording.count(map.markings().size(), "marking", "markings") + " from "
                + Wording.count(used, "detection", "detections"));
        return 0;
    }

    private LaneMap survey(Scenario scenario, double toleranceM) {
        Drive drive = scenario.drive();
        MarkingSurvey survey = new MarkingSurvey(drive.setup().installation(), toleranceM);
        try (Truth truth = new Truth(drive.truth()
                        .orElseThrow(() -> new InputException(file, "a survey needs the drive's 'truth'")));
                Source<Sample> samples =
                        drive.samples(scenario.seed(), terminal::notice).flatMap(scenario.injector()::apply)) {
            samples.forEach(sample -> {
                if (sample instanceof LaneMarking marking && marking.isSeen()) {
                    add(survey, marking, truth.poseAt(marking.time()));
                }
            });
        }
        return survey.finish();
    }

    private void add(MarkingSurvey survey, LaneMarking marking, Optional<Pose> pose) {
        if (pose.isEmpty() || pose.get().headingRad().isEmpty()) {
            unplaced++;
        } else if (survey.add(pose.get().position(), pose.get().headingRad().getAsDouble(), marking)) {
            used++;
        }
        if (survey.points() > LaneMap.MAX_POINTS) {
            throw new InputException(
                    file, "a map may have " + LaneMap.MAX_POINTS + " points at most; survey a shorter drive");
        }
    }
}
