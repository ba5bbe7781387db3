package io.navrig.benchmark;

import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.time.GpsTime;
import io.navrig.rf.CaCode;
import io.navrig.rf.IqBlock;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Measures C/N0 in int8 baseband as a receiver does, one period of the code at a time, in double precision. */
final class Correlator {
    private Correlator() {}

    /** The largest difference from what the rays say. Not a number if a satellite is missing. */
    static double worstErrorDb(List<IqBlock> blocks, int samplesPerS, Function<GpsTime, List<Ray>> raysAt) {
        List<Ray> rays = raysAt.apply(blocks.getFirst().time());
        double power = blocks.stream().mapToDouble(Correlator::power).sum() / blocks.size();
        double[] carriers = new double[rays.size()];
        for (IqBlock block : blocks) {
            List<Ray> now = raysAt.apply(block.time());
            for (int n = 0; n < carriers.length; n++) {
                // All that is in the samples adds to a correlation's power, by one part in the samples of a period.
                carriers[n] += (despread(block, now.get(n), samplesPerS) - power * 1000 / samplesPerS) / blocks.size();
            }
        }
        double density = (power - Arrays.stream(carriers).sum()) / samplesPerS;
        double worstDb = 0;
        for (int n = 0; n < carriers.length; n++) {
            worstDb = Math.max(
                    worstDb,
                    Math.abs(
                            10 * Math.log10(carriers[n] / density) - rays.get(n).cn0DbHz()));
        }
        return worstDb;
    }

    private static double power(IqBlock block) {
        long sum = 0;
        for (byte value : block.bytes()) {
            sum += (long) value * value;
        }
        return 2.0 * sum / block.bytes().length;
    }

    /** The mean power over the whole periods in the block, since a data bit can change between any two. */
    private static double despread(IqBlock block, Ray ray, int samplesPerS) {
        boolean[] code = CaCode.chips(ray.satellite().number());
        byte[] bytes = block.bytes();
        double sentS = Math.floorMod(block.time().nanosSinceGpsEpoch(), 1_000_000) / 1e9
                - ray.codeM() / Signal.LIGHT_SPEED_MPS;
        double firstChip = (sentS * 1000 - Math.floor(sentS * 1000)) * code.length;
        double chipsPerSample = CaCode.CHIPS_PER_S * (1 - ray.rateMps() / Signal.LIGHT_SPEED_MPS) / samplesPerS;
        double stepRad = 2 * Math.PI * ray.rateMps() / Signal.L1_CA.wavelengthM() / samplesPerS;
        double stepCos = Math.cos(stepRad);
        double stepSin = Math.sin(stepRad);
        double cos = 1;
        double sin = 0;
        double[] sumsI = new double[12];
        double[] sumsQ = new double[12];
        for (int i = 0; i < bytes.length / 2; i++) {
            int chip = (int) (firstChip + i * chipsPerSample);
            int sign = code[chip % code.length] ? -1 : 1;
            sumsI[chip / code.length] += sign * (bytes[2 * i] * cos - bytes[2 * i + 1] * sin);
            sumsQ[chip / code.length] += sign * (bytes[2 * i] * sin + bytes[2 * i + 1] * cos);
            double turned = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = turned;
        }
        double total = 0;
        for (int period = 1; period <= 9; period++) {
            total += sumsI[period] * sumsI[period] + sumsQ[period] * sumsQ[period];
        }
        return total / 9 / Math.pow(samplesPerS / 1000.0, 2);
    }
}
