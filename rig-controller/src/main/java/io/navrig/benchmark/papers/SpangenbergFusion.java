package io.navrig.benchmark.papers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The thesis's fusion simulation: the hybrids against each other and against their Cramer-Rao bounds. */
final class SpangenbergFusion {
    private static final String WSS = "gnss-wss";
    private static final String INS_WSS = "gnss-ins-wss";
    private static final int SETTLED_S = 60;
    private static final int SHADE_S = 100;

    private SpangenbergFusion() {}

    static List<Claim> inOpenSky(int runs, long seed) {
        double[] squares = means(runs, seed, SpangenbergCar.Grade.HG1700, car -> {
            Trial trial = car.trial(_ -> SpangenbergWorld.SATELLITES);
            return DoubleStream.concat(
                            Stream.of(WSS, WSS + "+ukf", INS_WSS, INS_WSS + "+ukf")
                                    .mapToDouble(name -> meanSquare(errorsM(
                                            trial,
                                            SpangenbergCar.Grade.HG1700,
                                            name,
                                            SETTLED_S,
                                            SpangenbergCar.DURATION_S))),
                            Stream.of(WSS, INS_WSS)
                                    .mapToDouble(name ->
                                            meanSquare(Arrays.stream(car.boundsM(name, SpangenbergWorld.SATELLITES))
                                                    .skip(SETTLED_S))))
                    .toArray();
        });
        double[] rmsM = Arrays.stream(squares).map(Math::sqrt).toArray();
        return List.of(
                new Claim(
                        "spangenberg-3-ukf",
                        "the EKF's and the UKF's RMS errors differ by under 5%",
                        "alike",
                        Claim.text(
                                "gnss-wss %.2f and %.2f m; gnss-ins-wss %.2f and %.2f m",
                                rmsM[0], rmsM[1], rmsM[2], rmsM[3]),
                        Math.abs(rmsM[1] / rmsM[0] - 1) < 0.05 && Math.abs(rmsM[3] / rmsM[2] - 1) < 0.05),
                new Claim(
                        "spangenberg-3-bound",
                        "gnss-wss is within 20% of its posterior Cramer-Rao bound",
                        "10 to 15 m against 9.5 m; with the INS, 5 to 10 m against 3.7 m",
                        Claim.text(
                                "%.2f m against %.2f m; with the INS, %.2f m against %.2f m",
                                rmsM[0], rmsM[4], rmsM[2], rmsM[5]),
                        Math.abs(rmsM[0] / rmsM[4] - 1) < 0.2));
    }

    static List<Claim> bySatellites(int runs, long seed) {
        return List.of(
                bySatellites(runs, seed, WSS, "diverges, diverges, 21, 18.6, 16, 10, 9.5 m"),
                bySatellites(runs, seed, INS_WSS, "60, 17, 8, 5, 4.7, 4, 3.7 m"));
    }

    static List<Claim> inOutages(int runs, long seed) {
        double[] urbanM = meanErrorsM(runs, seed, SpangenbergCar.Grade.HG1700, 30, 30);
        double[] cheapM = meanErrorsM(runs, seed, SpangenbergCar.Grade.MT9, 0, 20);
        String both = "mean error of gnss-wss %.1f m, of gnss-ins-wss %.1f m";
        return List.of(
                new Claim(
                        "spangenberg-4-urban",
                        "gnss-ins-wss beats gnss-wss over 30 s of two satellites and 30 s of none",
                        "clearly better",
                        Claim.text(both, urbanM[0], urbanM[1]),
                        urbanM[1] < urbanM[0]),
                new Claim(
                        "spangenberg-4-mt9",
                        "with the MT9's noise, gnss-wss beats gnss-ins-wss in an outage of 20 s",
                        "on a real drive, 8.7 against 14.8 m and 6.1 against 22.3 m",
                        Claim.text(both, cheapM[0], cheapM[1]),
                        cheapM[0] < cheapM[1]));
    }

    private static Claim bySatellites(int runs, long seed, String name, String published) {
        double[] boundsM = Arrays.stream(means(
                        runs,
                        seed,
                        SpangenbergCar.Grade.HG1700,
                        car -> IntStream.rangeClosed(1, SpangenbergWorld.SATELLITES)
                                .mapToDouble(
                                        count -> Math.pow(car.boundsM(name, count)[SpangenbergCar.DURATION_S - 1], 2))
                                .toArray()))
                .map(Math::sqrt)
                .toArray();
        return new Claim(
                "spangenberg-4-" + name,
                "the bound of " + name + " never rises from one satellite to seven",
                published,
                Arrays.stream(boundsM)
                        .mapToObj(boundM -> Claim.text("%.1f", boundM))
                        .collect(Collectors.joining(", ", "", " m after " + SpangenbergCar.DURATION_S + " s")),
                IntStream.range(1, boundsM.length).allMatch(i -> boundsM[i] <= boundsM[i - 1]));
    }

    private static double[] meanErrorsM(int runs, long seed, SpangenbergCar.Grade grade, int twoS, int noneS) {
        int endS = SHADE_S + twoS + noneS;
        return means(runs, seed, grade, car -> {
            Trial trial = car.trial(second -> {
                if (second < SHADE_S || second >= endS) {
                    return SpangenbergWorld.SATELLITES;
                }
                return second < SHADE_S + twoS ? 2 : 0;
            });
            return Stream.of(WSS, INS_WSS)
                    .mapToDouble(name ->
                            errorsM(trial, grade, name, SHADE_S, endS).average().orElse(Double.NaN))
                    .toArray();
        });
    }

    /** The mean of each figure over the drives. */
    private static double[] means(
            int runs, long seed, SpangenbergCar.Grade grade, Function<SpangenbergCar, double[]> figures) {
        List<double[]> all = IntStream.range(0, runs)
                .mapToObj(run -> figures.apply(new SpangenbergCar(grade, SpangenbergWorld.random(seed, run))))
                .toList();
        return IntStream.range(0, all.getFirst().length)
                .mapToDouble(i -> all.stream().mapToDouble(each -> each[i]).sum() / runs)
                .toArray();
    }

    private static DoubleStream errorsM(Trial trial, SpangenbergCar.Grade grade, String name, int fromS, int toS) {
        return trial.solve(grade.filter(name), SpangenbergWorld.RISKS).stream()
                .filter(scored -> scored.timeS() >= fromS && scored.timeS() < toS)
                .mapToDouble(Trial.Scored::horizontalErrorM);
    }

    private static double meanSquare(DoubleStream values) {
        return values.map(value -> value * value).average().orElse(Double.NaN);
    }
}
