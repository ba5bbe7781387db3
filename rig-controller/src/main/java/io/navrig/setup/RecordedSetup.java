package io.navrig.setup;

import io.navrig.core.estimate.Setup;
import io.navrig.core.vehicle.Installation;
import io.navrig.input.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a scenario says of the vehicle and the road beside its {@code recording}.
 *
 * @param notices from reading the maps
 */
public record RecordedSetup(Setup setup, List<Path> inputs, List<String> notices) {
    public static final List<String> KEYS =
            Stream.concat(Installations.KEYS.stream(), Stream.of("map")).toList();
    public static final RecordedSetup NONE = new RecordedSetup(Setup.DEFAULT, List.of(), List.of());

    public static RecordedSetup read(Setting drive) {
        Installation installation = Installations.read(drive);
        List<Path> files = drive.find("map").stream()
                .flatMap(map -> map.items().stream())
                .map(Setting::existingFile)
                .toList();
        List<String> notices = new ArrayList<>();
        Setup setup = Maps.read(files, notices::add).over(Setup.DEFAULT.with(installation));
        return new RecordedSetup(setup, files, List.copyOf(notices));
    }
}
