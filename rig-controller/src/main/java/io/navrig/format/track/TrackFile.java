package io.navrig.format.track;

import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.format.DataFile;
import io.navrig.format.LoggedFix;
import io.navrig.format.TrackPoint;
import io.navrig.input.Damage;
import io.navrig.input.Salvage;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A file of positions. Its fixes have heights as written; its samples have only those known to be ellipsoidal. */
abstract class TrackFile implements DataFile {
    final Path file;

    private final String kind;

    TrackFile(Path file, String kind) {
        this.file = file;
        this.kind = kind;
    }

    abstract Source<Point> points(Salvage salvage, Consumer<String> notices);

    abstract boolean isTimed();

    @Override
    public final String kind() {
        return kind;
    }

    @Override
    public final Optional<Source<LoggedFix>> fixes(Damage damage, Consumer<String> notices) {
        Consumer<String> once = once(notices);
        return Optional.of(points(new Salvage(damage, notices), notices).flatMap(point -> {
            if (!point.ellipsoidal() && !Double.isNaN(point.position().heightM())) {
                once.accept("heights are as written, and are not known to be above the ellipsoid");
            }
            return List.of(new LoggedFix(point.time(), point.position()));
        }));
    }

    @Override
    public final Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
        if (!isTimed()) {
            return Optional.empty();
        }
        // RTKLIB's deviations are too small for a filter to weigh fixes by.
        return Optional.of(timedPoints(damage, notices)
                .flatMap(point -> List.of(new FixSample(
                        point.time().orElseThrow(),
                        Optional.of(point.ellipsoidalPosition()),
                        point.velocityEnuMps(),
                        point.covariance().filter(_ -> point.rtkFixed().isEmpty())))));
    }

    @Override
    public final Optional<Source<TrackPoint>> track(Damage damage, Consumer<String> notices) {
        return isTimed()
                ? Optional.of(timedPoints(damage, notices)
                        .flatMap(point -> List.of(point.at(point.time().orElseThrow()))))
                : Optional.empty();
    }

    private Source<Point> timedPoints(Damage damage, Consumer<String> notices) {
        Consumer<String> once = once(notices);
        return points(new Salvage(damage, notices), notices).flatMap(point -> {
            if (point.time().isEmpty()) {
                once.accept("points without a time cannot be played, and are left out");
                return List.of();
            }
            return List.of(point);
        });
    }

    final Consumer<String> once(Consumer<String> notices) {
        Set<String> told = new HashSet<>();
        return notice -> {
            if (told.add(notice)) {
                notices.accept(file + ": " + notice);
            }
        };
    }
}
