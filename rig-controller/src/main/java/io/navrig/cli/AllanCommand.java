package io.navrig.cli;

import io.navrig.config.BenchRecording;
import io.navrig.config.Scenario;
import io.navrig.core.noise.Allan;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Reorder;
import io.navrig.format.ReadOptions;
import io.navrig.format.any.DataFiles;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.input.Window;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import io.navrig.report.AllanPlot;
import io.navrig.report.AllanReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "allan",
        description = "Measure the noise of an IMU at rest: its Allan deviation as CSV, and figures for a scenario.",
        footer = {"", "Example: navrig allan imu.csv --rate 100Hz --out allan.html --out imu.yaml"})
final class AllanCommand implements Callable<Integer> {
    private static final int MIN_SAMPLES = 30;
    private static final List<String> ENDINGS = List.of("html", "svg", "yaml", "yml", "csv", "json");

    private final Terminal terminal;

    @Parameters(
            paramLabel = "FILE",
            description = "Any file with IMU samples, a folder that 'record' wrote, or a scenario.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            order = 1,
            description =
                    "By its ending: the plot (.svg), a page with everything (.html), the noise figures (.yaml), the table (.csv) or .json. May be repeated.")
    private List<Path> outs = new ArrayList<>();

    @Option(names = "--json", order = 2, description = "Print the table and the figures as JSON.")
    private boolean json;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            order = 3,
            description = "Skip so much after the first sample, such as 10min.")
    private String from = "0s";

    @Option(names = "--to", paramLabel = "TIME", order = 4, description = "Stop so long after the first sample.")
    private @Nullable String to;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    private final List<Path> inputs = new ArrayList<>();

    AllanCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        outs.forEach(AllanCommand::ending);
        AllanReport report = new AllanReport(measure(SolveInput.part(from, to)));
        for (Path out : outs) {
            write(
                    switch (ending(out)) {
                        case "html" -> AllanPlot.html(report, String.valueOf(file.getFileName()));
                        case "svg" -> AllanPlot.svg(report);
                        case "csv" -> report.csv();
                        case "json" -> report.json();
                        default -> report.yaml();
                    },
                    out);
        }
        write(json ? report.json() : report.csv(), null);
        report.warnings().forEach(warning -> terminal.say("warning: " + warning));
        terminal.say(report.summary());
        if (!json) {
            report.floors().forEach(terminal::say);
            report.yaml().lines().filter(line -> !line.startsWith("#")).forEach(terminal::say);
        }
        return 0;
    }

    private Allan measure(Window part) {
        Damage damage = new Damage();
        Allan allan = new Allan();
        try (Source<Sample> all = samples(damage)) {
            Source<ImuSample> samples = new Reorder<>(
                    all.flatMap(sample -> sample instanceof ImuSample imu ? List.of(imu) : List.of()),
                    ImuSample::time,
                    cause -> new InputException(file, cause));
            ImuSample sample = samples.next();
            if (sample == null) {
                throw new InputException(
                        file,
                        "there are no IMU samples here, with three gyros and three accelerometers; a table may need --columns");
            }
            for (GpsTime first = sample.time();
                    sample != null && sample.time().secondsSince(first) < part.toS();
                    sample = samples.next()) {
                if (part.contains(sample.time().secondsSince(first))) {
                    allan.add(sample);
                }
            }
        }
        damage.report(file, terminal::notice);
        if (allan.count() < MIN_SAMPLES) {
            throw new InputException(
                    file, "an Allan deviation takes " + MIN_SAMPLES + " IMU samples at least, not " + allan.count());
        }
        if (!(allan.intervalS() >= 1e-5 && allan.intervalS() <= 3600)) {
            throw new InputException(
                    file,
                    "its samples are " + Wording.number(allan.intervalS(), 9)
                            + " s apart, and must be from 10 us to 1 h; is the unit of its times right?");
        }
        return allan;
    }

    private Source<Sample> samples(Damage damage) {
        ReadOptions options = reading.resolve();
        inputs.add(file);
        inputs.addAll(reading.inputs());
        if (BenchRecording.claims(file)) {
            if (!options.equals(ReadOptions.NONE)) {
                throw SolveInput.readByItsRig(file);
            }
            return BenchRecording.open(file).samples(1, terminal::notice);
        }
        if (Scenario.claims(file)) {
            if (!options.equals(ReadOptions.NONE)) {
                throw new InputException(file, "a scenario says itself how to read its files; leave out those options");
            }
            Scenario scenario = Scenario.of(Yaml.read(file), OptionalLong.empty());
            inputs.addAll(scenario.drive().inputs());
            return scenario.drive().samples(scenario.seed(), terminal::notice).flatMap(scenario.injector()::apply);
        }
        return DataFiles.open(file, options.with(options.hints().withAnyAxes()))
                .samples(damage, terminal::notice)
                .orElse(() -> null);
    }

    private void write(String text, @Nullable Path out) throws IOException {
        TableOutput.write(
                writer -> {
                    writer.write(text);
                    return 0;
                },
                out,
                inputs,
                terminal);
    }

    private static String ending(Path out) {
        String name = out.toString().toLowerCase(Locale.ROOT);
        return ENDINGS.stream()
                .filter(ending -> name.endsWith("." + ending))
                .findFirst()
                .orElseThrow(() -> new InputException(out, "--out must end in .html, .svg, .yaml, .csv or .json"));
    }
}
