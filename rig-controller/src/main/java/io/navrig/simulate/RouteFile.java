package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.format.LoggedFix;
import io.navrig.format.ReadOptions;
import io.navrig.format.any.DataFiles;
import io.navrig.format.track.TrackFiles;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A scenario's {@code route}: the file's points, and what the user should know of them. */
final class RouteFile {
    static final int MAX_POINTS = 1_000_000;

    private final Path file;
    private final List<Path> inputs = new ArrayList<>();
    private final Set<String> notices = new LinkedHashSet<>();
    private final Route route;

    RouteFile(Setting simulate, LocalDate driveDate) {
        Setting item = simulate.get("route");
        file = (item.isMapping() ? item.allow("file", "columns").get("file") : item).existingFile();
        inputs.add(file);
        Optional<Setting> columns = item.isMapping() ? item.find("columns").map(this::columnMap) : Optional.empty();
        List<LoggedFix> fixes = read(columns, driveDate);
        List<Waypoint> timed = timed(fixes);
        Optional<Double> speedMps = (timed.isEmpty()
                        ? Optional.of(simulate.get("speed", "50km/h"))
                        : simulate.find("speed"))
                .map(Limits::speedMps);
        List<Waypoint> points =
                Route.spaced(timed.isEmpty() ? waypoints(fixes) : RecordedTrack.cleaned(timed, this::note));
        if (points.size() < 2) {
            throw item.error(file + " needs two or more track or route points, at least 2 m apart"
                    + (timed.isEmpty() ? "" : "; its receiver never moves off"));
        }
        route = new Route(points, speedMps);
    }

    Route route() {
        return route;
    }

    List<Path> inputs() {
        return inputs;
    }

    Set<String> notices() {
        return notices;
    }

    private Setting columnMap(Setting columns) {
        if (columns.isMapping()) {
            return columns;
        }
        inputs.add(columns.existingFile());
        return Yaml.read(inputs.getLast());
    }

    private List<LoggedFix> read(Optional<Setting> columns, LocalDate driveDate) {
        List<LoggedFix> fixes = new ArrayList<>();
        Damage damage = new Damage();
        try (Source<LoggedFix> path = open(columns, driveDate, damage)) {
            path.forEach(fix -> {
                if (fixes.size() == MAX_POINTS) {
                    throw new InputException(file, "a route may have " + MAX_POINTS + " points at most");
                }
                if (Math.abs(fix.position().latDeg()) > 89
                        || Math.abs(fix.position().heightM()) > 10_000) {
                    throw new InputException(
                            file,
                            "point " + (fixes.size() + 1) + " is within 1 degree of a pole, or 10 km off the ground");
                }
                fixes.add(fix);
            });
        }
        damage.report(file, notices::add);
        return fixes;
    }

    /** A drawn path with a point missing would be another path, but a receiver's log nearly always has some damage. */
    private Source<LoggedFix> open(Optional<Setting> columns, LocalDate driveDate, Damage damage) {
        if (columns.isEmpty() && TrackFiles.recognise(file, ReadOptions.NONE).isPresent()) {
            return TrackFiles.wholePath(file);
        }
        // Only the differences between its times count, so any day will do for a log that names none.
        ReadOptions options = new ReadOptions(Optional.of(driveDate), Optional.empty(), columns, false);
        return DataFiles.recognise(file, options)
                .map(data -> data.fixes(damage, _ -> {})
                        .orElseThrow(
                                () -> new InputException(file, "a route needs positions, and this is " + data.kind())))
                .orElseGet(() -> TrackFiles.wholePath(file));
    }

    /** Empty unless the times can be driven by. Of the points that share a time, the first is kept. */
    private List<Waypoint> timed(List<LoggedFix> fixes) {
        if (fixes.stream().allMatch(fix -> fix.time().isEmpty())) {
            return List.of();
        }
        List<Waypoint> timed = new ArrayList<>();
        List<Waypoint> points = waypoints(fixes);
        for (int i = 0; i < points.size(); i++) {
            double stepS = points.get(i).arriveS()
                    - (timed.isEmpty() ? -1 : timed.getLast().arriveS());
            if (Double.isNaN(stepS) || stepS < 0) {
                note("its times are not used, since point " + (i + 1)
                        + (stepS < 0 ? " goes back in time" : " has none"));
                return List.of();
            }
            if (stepS > 0) {
                timed.add(points.get(i));
            }
        }
        if (timed.size() < 2) {
            return List.of();
        }
        if (timed.size() < points.size()) {
            note("left out for repeating a time: " + Wording.count(points.size() - timed.size(), "point", "points"));
        }
        return timed;
    }

    /** A point without a height keeps the last one. */
    private static List<Waypoint> waypoints(List<LoggedFix> fixes) {
        double heightM = fixes.stream()
                .mapToDouble(fix -> fix.position().heightM())
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
        List<Waypoint> points = new ArrayList<>();
        for (LoggedFix fix : fixes) {
            Geodetic place = fix.position();
            heightM = Double.isNaN(place.heightM()) ? heightM : place.heightM();
            double timeS = fix.time()
                    .flatMap(time -> fixes.getFirst().time().map(time::secondsSince))
                    .orElse(Double.NaN);
            points.add(new Waypoint(new Geodetic(place.latRad(), place.lonRad(), 0).ecefM(), heightM, timeS, timeS));
        }
        return points;
    }

    private void note(String notice) {
        notices.add(file + ": " + notice);
    }
}
