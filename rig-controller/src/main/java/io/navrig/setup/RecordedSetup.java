package io.navrig.setup;

import io.navrig.core.estimate.Setup;
import io.navrig.core.map.LaneMap;
import io.navrig.core.vehicle.Installation;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.input.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a scenario says of the vehicle and the road beside its {@code recording}.
 *
 * @param notices from reading the map
 */
public record RecordedSetup(Setup setup, List<Path> inputs, List<String> notices) {
    public static final List<String> KEYS =
            Stream.concat(Installations.KEYS.stream(), Stream.of("map")).toList();
    public static final RecordedSetup NONE = new RecordedSetup(Setup.DEFAULT, List.of(), List.of());

    public static RecordedSetup read(Setting drive) {
        Installation installation = Installations.read(drive);
        Optional<Path> file = drive.find("map").map(Setting::existingFile);
        List<String> notices = new ArrayList<>();
        Optional<LaneMap> map = file.map(path -> LaneletFile.read(path, notices::add));
        return new RecordedSetup(new Setup(installation, map), file.stream().toList(), List.copyOf(notices));
    }
}
