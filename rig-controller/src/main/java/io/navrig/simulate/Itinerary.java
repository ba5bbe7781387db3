package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where a scenario's vehicle goes: nowhere, along a file's route, or through manoeuvres.
 *
 * @param notices what the user should know, beside what comes up on the way
 */
record Itinerary(Course.Plan plan, Road road, List<Path> inputs, List<String> notices) {
    static final List<String> KEYS =
            List.of("position", "heading", "manoeuvres", "repeat", "route", "speed", "initial_speed", "limits", "road");

    static Itinerary read(Setting simulate, GpsTime start, double durationS) {
        if ("route".equals(simulate.exactlyOneOf("position", "route"))) {
            refuse(simulate, "goes with a 'position'; a 'route' has its own", "heading", "manoeuvres");
            refuse(
                    simulate,
                    "is for 'manoeuvres'; a route that ends where it began is driven again by itself",
                    "repeat");
            Limits limits = Limits.read(simulate);
            Optional<Double> initialMps = Limits.initialSpeedMps(simulate);
            RouteFile file = new RouteFile(simulate, start.calendar().toLocalDate());
            Route route = file.route();
            return new Itinerary(
                    notices -> new RouteCourse(route, limits, initialMps, notices),
                    Road.read(simulate, List.of()),
                    file.inputs(),
                    List.copyOf(file.notices()));
        }
        Setting position = simulate.get("position");
        Geodetic place = place(position);
        double headingRad = simulate.get("heading", "0deg").quantity(Dimension.ANGLE, "-360deg", "360deg");
        if (simulate.find("manoeuvres").isEmpty()) {
            refuse(
                    simulate,
                    "needs a 'route' or 'manoeuvres'; a 'position' alone is at rest",
                    "speed",
                    "initial_speed",
                    "repeat",
                    "limits");
            Manoeuvre stop = new Manoeuvre(position, Double.NaN, durationS, 0, 0, 0, 0);
            return new Itinerary(
                    new ManoeuvrePlan(place, headingRad, 0, List.of(stop), new Limits(1, 1, 1)),
                    Road.read(simulate, List.of()),
                    List.of(),
                    List.of());
        }
        Limits limits = Limits.read(simulate);
        List<Manoeuvre> manoeuvres = ManoeuvrePlan.read(simulate, Road.laneWidthM(simulate), limits);
        ManoeuvrePlan plan = new ManoeuvrePlan(
                place, headingRad, Limits.initialSpeedMps(simulate).orElse(0.0), manoeuvres, limits);
        List<String> notices = new ArrayList<>();
        plan.review(durationS, notices::add);
        return new Itinerary(plan, Road.read(simulate, manoeuvres), List.of(), notices);
    }

    static Geodetic place(Setting position) {
        position.allow("lat", "lon", "height");
        return Geodetic.ofDegrees(
                position.get("lat").number(-89, 89),
                position.get("lon").number(-180, 180),
                position.get("height", "0m").quantity(Dimension.LENGTH, "-500m", "10km"));
    }

    static void refuse(Setting simulate, String cause, String... keys) {
        for (String key : keys) {
            simulate.find(key).ifPresent(given -> {
                throw given.error(cause);
            });
        }
    }
}
