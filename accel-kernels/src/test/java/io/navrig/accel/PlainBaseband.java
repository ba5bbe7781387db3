package io.navrig.accel;

import io.navrig.accel.BasebandBank.Ray;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The sum of rays as a textbook has it, in double precision and as a share of full scale. */
record PlainBaseband(int samples) {
    static final List<boolean[]> CODES =
            Stream.of(1, 2, 3).map(PlainBaseband::randomCode).toList();

    double chip(Ray ray, int sample) {
        return ray.chip() + sample * (1 + ray.stretch()) * BasebandBank.CHIPS_PER_BLOCK / samples;
    }

    static int sign(Ray ray, double chip) {
        int whole = (int) Math.floor(chip);
        boolean one = ray.code() > 0 && CODES.get(ray.code() - 1)[Math.floorMod(whole, BasebandBank.CHIPS)];
        return one == whole >= ray.edgeChip() ? 1 : -1;
    }

    /** Part 0 is I, and part 1 is Q. */
    double value(List<Ray> rays, int sample, int part) {
        double sum = 0;
        for (Ray ray : rays) {
            double turns = ray.phaseTurns() + sample * ray.turnsPerSample() - part / 4.0;
            sum += ray.amplitude() * sign(ray, chip(ray, sample)) * Math.cos(2 * Math.PI * turns);
        }
        return sum;
    }

    private static boolean[] randomCode(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean[] chips = new boolean[BasebandBank.CHIPS];
        for (int i = 0; i < chips.length; i++) {
            chips[i] = random.nextBoolean();
        }
        return chips;
    }
}
