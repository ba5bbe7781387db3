package io.navrig.config;

import io.navrig.drive.ReferencedDrive;
import io.navrig.input.Setting;
import java.util.Optional;

/**
 * Where a scenario's truth comes from.
 *
 * @param name of the estimator or the file; otherwise empty
 */
public record TruthOrigin(Kind kind, String name) {
    public enum Kind {
        SIMULATION,
        SURVEY,
        FILE,
        /** The reference that came with the recording, if any did. */
        RECORDING,
        ESTIMATOR
    }

    /** It opens no file, so that it serves for a finished run. */
    static TruthOrigin read(Setting scenario) {
        Optional<Setting> drive = scenario.find("drive");
        if (drive.flatMap(given -> given.find("simulate")).isPresent()) {
            return new TruthOrigin(Kind.SIMULATION, "");
        }
        if (drive.flatMap(given -> given.find("live")).isPresent()) {
            return new TruthOrigin(Kind.SURVEY, "");
        }
        return drive.flatMap(given -> given.find("truth"))
                .map(TruthOrigin::named)
                .orElse(new TruthOrigin(Kind.RECORDING, ""));
    }

    private static TruthOrigin named(Setting truth) {
        if (ReferencedDrive.namesEstimator(truth)) {
            return new TruthOrigin(
                    Kind.ESTIMATOR, textOf(truth.isMapping() ? truth.get(ReferencedDrive.ESTIMATOR) : truth, "name"));
        }
        return new TruthOrigin(Kind.FILE, textOf(truth, "file").replaceFirst("^.*[/\\\\](?=.)", ""));
    }

    /** What is missing is for the drive's reader to complain of. */
    private static String textOf(Setting setting, String key) {
        return setting.isMapping() ? setting.find(key).map(Setting::text).orElse("") : setting.text();
    }
}
