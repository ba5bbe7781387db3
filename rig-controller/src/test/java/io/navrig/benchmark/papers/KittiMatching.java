package io.navrig.benchmark.papers;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.road.Link;
import io.navrig.core.road.Match;
import io.navrig.core.road.MatchSettings;
import io.navrig.core.road.Query;
import io.navrig.core.road.Road;
import io.navrig.core.road.RoadMatcher;
import io.navrig.core.road.RoadNetwork;
import io.navrig.core.time.GpsTime;
import io.navrig.format.osm.RoadFile;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** The real poses of a KITTI drive on its real map, given to the matcher with made-up errors. */
final class KittiMatching {
    private static final double FRAME_S = 0.1037;
    /** A way that is no further from the truth than the nearest by this much is right, as both are at a junction. */
    private static final double TIE_M = 1;

    private static final double WRONG_M = 6;

    private final LocalFrame frame;
    private final RoadNetwork roads;
    private final List<Pose> poses = new ArrayList<>();

    /** Where each drive's first frame is, and where it looks. */
    enum Sequence {
        TOWN("00", 48.9825452, 8.3903661, 30.43, 1.05, 0.08),
        HIGHWAY("01", 49.0067192, 8.4893559, 181.99, -3.53, -1.13),
        BLOCK("07", 48.9852370, 8.3936415, 121.84, 1.06, -1.28);

        private final String number;
        private final Geodetic origin;
        private final double headingRad;
        private final Vec3 shiftM;

        Sequence(String number, double latDeg, double lonDeg, double headingDeg, double eastM, double northM) {
            this.number = number;
            origin = Geodetic.ofDegrees(latDeg, lonDeg, 0);
            headingRad = Math.toRadians(headingDeg);
            shiftM = new Vec3(eastM, northM, 0);
        }
    }

    enum Errors {
        /** None, with a stated sigma of 1 m. */
        EXACT,
        /** Once a second: 3 m an axis over 30 s, 0.5 m of white noise, and 0.2 m/s. No gyro. */
        GNSS,
        /** From 10 to 30 m in any direction throughout, and no stated sigma. */
        OFFSET,
        /** Dead reckoning with 1% of scale error and a heading that walks 1 degree in a kilometre. It states 1 m and 1% of the way. */
        DRIFT,
        /** With a heading that walks 5 degrees in a kilometre and is overwritten at each pass. It states 5% of the way since then as well. */
        FEEDBACK,
        /** As DRIFT, on a map that lacks a fifth of its ways. */
        GAPS
    }

    /** Epochs on the move. A pass or a confident match is wrong if its line is over 6 m to the side of the truth. */
    static final class Tally {
        long epochs;
        long right;
        long confident;
        long wronglyConfident;
        long passes;
        long wrongPasses;
        long passesOnOtherWays;
        double squaredErrorM2;
        /** Of the confident match, or else of the input. */
        double squaredMatchedM2;

        @Override
        public String toString() {
            return Claim.text(
                    "%d epochs, %.1f%% right, %.1f%% confident (%d wrongly), %.1f%% passes (%d wrong, %d on another way), RMS %.1f m, matched %.1f m",
                    epochs,
                    100.0 * right / epochs,
                    100.0 * confident / epochs,
                    wronglyConfident,
                    100.0 * passes / epochs,
                    wrongPasses,
                    passesOnOtherWays,
                    Math.sqrt(squaredErrorM2 / epochs),
                    Math.sqrt(squaredMatchedM2 / epochs));
        }
    }

    private record Pose(Vec3 placeM, double headingRad, Map<Long, Double> distancesM) {
        /** By way, since a map with gaps has other links. */
        boolean isOn(long way) {
            return distancesM.containsKey(way) && distancesM.get(way) <= Collections.min(distancesM.values()) + TIE_M;
        }
    }

    KittiMatching(Sequence drive) throws IOException {
        frame = new LocalFrame(drive.origin);
        roads = RoadFile.read(Fixtures.data("maps/osm-karlsruhe/kitti_" + drive.number + ".osm"), _ -> {});
        List<Map.Entry<Link, LineSegment>> pieces = new ArrayList<>();
        for (Link link : roads.links()) {
            for (int i = 1; i < link.nodes().size(); i++) {
                pieces.add(Map.entry(
                        link,
                        new LineSegment(
                                flat(link.nodes().get(i - 1)), flat(link.nodes().get(i)))));
            }
        }
        for (String line : Files.readAllLines(Fixtures.data("drives/kitti-odometry/poses/" + drive.number + ".txt"))) {
            double[] row = Arrays.stream(line.strip().split(" +", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Vec3 placeM =
                    new Vec3(row[3], row[11], 0).turnedAboutZ(-drive.headingRad).plus(drive.shiftM);
            double headingRad = drive.headingRad + Math.atan2(row[2], row[10]);
            poses.add(new Pose(placeM, headingRad, distancesM(pieces, placeM, headingRad)));
        }
    }

    Tally play(Errors errors, int runs) {
        Tally tally = new Tally();
        for (int seed = 1; seed <= runs; seed++) {
            play(errors, new SplittableRandom(seed), tally);
        }
        return tally;
    }

    private void play(Errors errors, SplittableRandom random, Tally tally) {
        RoadMatcher matcher = new RoadMatcher(
                errors == Errors.GAPS
                        ? new RoadNetwork(roads.roads().stream()
                                .filter(_ -> random.nextInt(5) > 0)
                                .toList())
                        : roads,
                MatchSettings.DEFAULT);
        boolean reckons = errors.compareTo(Errors.DRIFT) >= 0;
        double scale = reckons ? 1 + 0.01 * random.nextGaussian() : 1;
        double walkPerRootM = reckons ? Math.toRadians(errors == Errors.FEEDBACK ? 5 : 1) / Math.sqrt(1000) : 0;
        Vec3 errorM = switch (errors) {
            case OFFSET -> new Vec3(random.nextDouble(10, 30), 0, 0).turnedAboutZ(random.nextDouble(2 * Math.PI));
            case GNSS -> noise(random, 3);
            default -> Vec3.ZERO;
        };
        double skewRad = 0;
        double travelledM = 0;
        double passedAtM = 0;
        for (int i = 1; i < poses.size() - 1; i += errors == Errors.GNSS ? 10 : 1) {
            Pose pose = poses.get(i);
            Vec3 stepM =
                    poses.get(i + 1).placeM().minus(poses.get(i - 1).placeM()).times(0.5);
            travelledM += stepM.norm();
            skewRad += walkPerRootM * Math.sqrt(stepM.norm()) * random.nextGaussian();
            errorM = errorM.plus(stepM.turnedAboutZ(-skewRad).times(scale).minus(stepM));
            GpsTime time = GpsTime.ofWeek(1656, i * FRAME_S);
            Query query = new Query(
                            time,
                            frame.positionAt(pose.placeM().plus(errorM)),
                            scale * stepM.norm() / FRAME_S,
                            pose.headingRad() + skewRad)
                    .withYawRate(Math.IEEEremainder(
                                    pose.headingRad() - poses.get(i - 1).headingRad(), 2 * Math.PI)
                            / FRAME_S);
            if (errors == Errors.GNSS) {
                double kept = Math.exp(-10 * FRAME_S / 30);
                errorM = errorM.times(kept).plus(noise(random, 3 * Math.sqrt(1 - kept * kept)));
                Vec3 velocityMps = stepM.times(1 / FRAME_S).plus(noise(random, 0.2));
                query = new Query(
                                time,
                                frame.positionAt(pose.placeM().plus(errorM).plus(noise(random, 0.5))),
                                velocityMps.norm(),
                                Math.atan2(velocityMps.x(), velocityMps.y()))
                        .withHdop(1.5)
                        .withSigma(3);
            } else if (errors != Errors.OFFSET) {
                query = query.withSigma(
                        errors == Errors.EXACT
                                ? 1
                                : 1
                                        + 0.01 * travelledM
                                        + (errors == Errors.FEEDBACK ? 0.05 * (travelledM - passedAtM) : 0));
            }
            Optional<Match> match = matcher.match(query);
            if (stepM.norm() > FRAME_S) {
                tally.epochs++;
                tally.squaredErrorM2 += squaredErrorM2(query.position(), pose);
                tally.squaredMatchedM2 += squaredErrorM2(
                        match.filter(Match::confident).map(Match::point).orElse(query.position()), pose);
                match.ifPresent(found -> count(found, pose, tally));
            }
            if (errors == Errors.FEEDBACK && match.filter(Match::passes).isPresent()) {
                errorM = frame.offsetEnuM(match.get().point()).minus(pose.placeM());
                skewRad = Math.IEEEremainder(match.get().azimuthRad() - pose.headingRad(), 2 * Math.PI);
                passedAtM = travelledM;
                matcher.corrected(match.get().point());
            }
        }
    }

    private double squaredErrorM2(Geodetic position, Pose pose) {
        return Math.pow(frame.offsetEnuM(position).minus(pose.placeM()).normXy(), 2);
    }

    private void count(Match match, Pose pose, Tally tally) {
        boolean right = pose.isOn(match.wayId());
        double acrossM = pose.placeM()
                .minus(frame.offsetEnuM(match.point()))
                .turnedAboutZ(match.azimuthRad())
                .x();
        boolean wrong = Math.abs(acrossM) > WRONG_M;
        tally.right += right ? 1 : 0;
        tally.confident += match.confident() ? 1 : 0;
        tally.wronglyConfident += match.confident() && wrong ? 1 : 0;
        tally.passes += match.passes() ? 1 : 0;
        tally.passesOnOtherWays += match.passes() && !right ? 1 : 0;
        tally.wrongPasses += match.passes() && wrong ? 1 : 0;
    }

    /** By brute force, to the links that run within 60 degrees of the heading. */
    private static Map<Long, Double> distancesM(
            List<Map.Entry<Link, LineSegment>> pieces, Vec3 placeM, double headingRad) {
        Map<Long, Double> distancesM = new HashMap<>();
        Coordinate place = new Coordinate(placeM.x(), placeM.y());
        for (Map.Entry<Link, LineSegment> piece : pieces) {
            double distanceM = piece.getValue().distance(place);
            if (distanceM < 20) {
                double cos = Math.sin(piece.getValue().angle() + headingRad);
                if ((piece.getKey().road().oneWay() ? cos : Math.abs(cos)) > 0.5) {
                    distancesM.merge(piece.getKey().road().wayId(), distanceM, Math::min);
                }
            }
        }
        return distancesM;
    }

    private Coordinate flat(Road.Node node) {
        Vec3 enuM = frame.offsetEnuM(node.position());
        return new Coordinate(enuM.x(), enuM.y());
    }

    private static Vec3 noise(SplittableRandom random, double sigma) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), 0).times(sigma);
    }

    /** Prints the manual's table. */
    public static void main(String[] arguments) throws IOException {
        for (Sequence sequence : Sequence.values()) {
            KittiMatching drive = new KittiMatching(sequence);
            for (Errors errors : Errors.values()) {
                System.out.println(sequence + " " + errors + ": "
                        + drive.play(errors, errors == Errors.EXACT ? 1 : Integer.parseInt(arguments[0])));
            }
        }
    }
}
