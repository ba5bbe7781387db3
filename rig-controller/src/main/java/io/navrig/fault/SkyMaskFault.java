package io.navrig.fault;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.Observation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;

/** Parts of the sky are hidden. Satellites go and come as they cross their edges. */
final class SkyMaskFault extends SignalFault {
    private static final List<String> SECTOR_KEYS = List.of("below", "above", "azimuth");
    private static final double TURN_RAD = 2 * Math.PI;

    private final List<Sector> sectors;

    /** The azimuths run clockwise from north. */
    private record Sector(double aboveRad, double belowRad, double fromRad, double widthRad) {
        boolean hides(SignalPath path) {
            double pastRad = path.azimuthRad() - fromRad;
            return path.elevationRad() >= aboveRad
                    && path.elevationRad() <= belowRad
                    && pastRad - TURN_RAD * Math.floor(pastRad / TURN_RAD) <= widthRad;
        }
    }

    SkyMaskFault(Setting setting) {
        super(Aim.all(setting.allow(FaultSpec.COMMON_KEYS, "sectors", "below", "above", "azimuth")));
        if (setting.find("sectors").isEmpty()) {
            sectors = List.of(sector(setting));
            return;
        }
        SECTOR_KEYS.forEach(key -> setting.find(key).ifPresent(stray -> {
            throw stray.error("belongs in one of the 'sectors'");
        }));
        sectors = setting.get("sectors").items().stream()
                .map(item -> sector(item.allow(SECTOR_KEYS)))
                .toList();
        if (sectors.isEmpty()) {
            throw setting.get("sectors")
                    .error("names no sector; write one such as { azimuth: [45deg, 135deg], below: 60deg }");
        }
    }

    private static Sector sector(Setting setting) {
        if (SECTOR_KEYS.stream().noneMatch(setting.entries()::containsKey)) {
            throw setting.error("says nothing of what is hidden; give 'below', 'above' or 'azimuth'");
        }
        double aboveRad = setting.find("above").map(SkyMaskFault::elevationRad).orElse(-Math.PI);
        double belowRad = setting.find("below").map(SkyMaskFault::elevationRad).orElse(Math.PI);
        if (belowRad <= aboveRad) {
            throw setting.get("below").error("must be higher than 'above': what lies between the two is hidden");
        }
        if (setting.find("azimuth").isEmpty()) {
            return new Sector(aboveRad, belowRad, 0, TURN_RAD);
        }
        List<Double> edgesRad = setting.get("azimuth").items().stream()
                .map(edge -> edge.quantity(Dimension.ANGLE, "-180deg", "360deg"))
                .toList();
        if (edgesRad.size() != 2 || edgesRad.getFirst().equals(edgesRad.getLast())) {
            throw setting.get("azimuth")
                    .error("needs two different directions, clockwise from north, such as [315deg, 45deg]");
        }
        double widthRad = edgesRad.getLast() - edgesRad.getFirst();
        return new Sector(
                aboveRad,
                belowRad,
                edgesRad.getFirst(),
                widthRad > 0 ? widthRad : widthRad - TURN_RAD * Math.floor(widthRad / TURN_RAD));
    }

    private static double elevationRad(Setting angle) {
        return angle.quantity(Dimension.ANGLE, "0deg", "90deg");
    }

    @Override
    boolean findsItsOwnSatellites() {
        return true;
    }

    @Override
    Optional<Observation> change(Observation observation, Now now) {
        return hides(observation.satellite(), now) ? Optional.empty() : Optional.of(observation);
    }

    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        return hides(rays.getFirst().satellite(), now) ? List.of() : rays;
    }

    private boolean hides(Satellite satellite, Now now) {
        return now.sky()
                .pathTo(satellite, now.time())
                .filter(path -> sectors.stream().anyMatch(sector -> sector.hides(path)))
                .isPresent();
    }
}
