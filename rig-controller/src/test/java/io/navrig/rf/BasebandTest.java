package io.navrig.rf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.AntennaEpoch.Tone;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.rf.IqFormat.Depth;
import io.navrig.testing.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measures the samples with a correlator that shares no code with them but the chips and the bits. */
class BasebandTest {
    private static final double LIGHT_MPS = 299_792_458;
    private static final double WAVELENGTH_M = LIGHT_MPS / 1575.42e6;
    /** The signal of the first blocks left the satellites in the week before. */
    private static final GpsTime START = GpsTime.ofWeek(2048, 0);

    private static final Ray DIRECT = ray(7, 21_234_567.8, -612.3, 50);

    @ParameterizedTest
    @CsvSource({
        "INT8, 2600000, 0",
        "INT8, 2600000, 10",
        "INT8, 2048000, 26",
        "INT12, 4000000, 0",
        "INT16, 2600000, 0",
        "INT16, 2600000, 35"
    })
    void eachSatelliteHasItsCn0LessTheJamming(Depth depth, int rate, double riseDb) {
        // Under heavy jamming the rays are made stronger, for a short correlation to see them.
        double liftDb = Math.max(0, riseDb - 5);
        List<Ray> rays = List.of(DIRECT.shifted(0, 0, 0, liftDb), ray(19, 24e6, 300, 45 + liftDb));
        IqFormat format = new IqFormat(rate, depth);
        Signal signal = signal(format, 40, rays, riseDb, List.of());
        double[] carriers = rays.stream().mapToDouble(signal::carrierPower).toArray();
        double noise = signal.power() - Arrays.stream(carriers).sum();
        for (int i = 0; i < carriers.length; i++) {
            assertThat(db(carriers[i] / noise * rate)).isCloseTo(rays.get(i).cn0DbHz() - riseDb, within(0.4));
        }
        double floor = 2 * Math.pow(Levels.nominal(format).floorSigma(), 2);
        double ceiling = 2 * Math.pow((1 << (depth.bits() - 1)) - 1, 2) / 10;
        assertThat(db(noise))
                .isCloseTo(
                        Math.min(
                                db(floor) + riseDb,
                                db(ceiling - Arrays.stream(carriers).sum())),
                        within(0.1));
    }

    @Test
    void codeCarrierAndDataAreThoseOfTheRayAndOfItsEcho() {
        Ray echo = DIRECT.shifted(4_000_000.3, 4_000_000.35, 2, -6);
        IqFormat format = new IqFormat(2_600_000, Depth.INT16, false);
        Signal signal = signal(format, 20, List.of(DIRECT, echo), 0, List.of());
        for (Ray ray : List.of(DIRECT, echo)) {
            // One sum over all blocks and bits, which a slip of the phase or a misplaced bit would cut.
            double[] prompt = signal.correlate(ray, 0);
            assertThat(prompt[0] / Levels.nominal(format).amplitude(ray.cn0DbHz()))
                    .isCloseTo(1, within(0.015));
            assertThat(Math.atan2(prompt[1], prompt[0])).isCloseTo(0, within(0.01));
        }
        Signal alone = signal(format, 20, List.of(DIRECT), 0, List.of());
        double early = alone.correlate(DIRECT, -50)[0];
        double late = alone.correlate(DIRECT, 50)[0];
        assertThat((late - early) / (late + early) * (293 - 50))
                .as("delay in metres")
                .isCloseTo(0, within(0.25));
    }

    @Test
    void aToneHasItsFrequencyAndPowerAndKeepsItsPhase() {
        Tone tone = new Tone(-412_345.6, 80);
        Signal signal = signal(IqFormat.DEFAULT, 5, List.of(), 0, List.of(tone));
        double[] sum = signal.correlate(t -> 1, t -> tone.offsetHz() * t);
        double power = sum[0] * sum[0] + sum[1] * sum[1];
        assertThat(db(power / (signal.power() - power) * 2.6e6)).isCloseTo(80, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0", "2", "20"})
    void withoutThermalNoiseAReceiversOwnMakesUpTheCn0(double riseDb) {
        IqFormat format = new IqFormat(2_600_000, Depth.INT8, false);
        Ray ray = DIRECT.shifted(0, 0, 0, riseDb / 2);
        Signal signal = signal(format, 40, List.of(ray), riseDb, List.of());
        double receivers = 2 * Math.pow(Levels.nominal(format).floorSigma(), 2);
        double carrier = signal.carrierPower(ray);
        assertThat(db(carrier / (signal.power() - carrier + receivers) * 2.6e6))
                .isCloseTo(ray.cn0DbHz() - riseDb, within(0.3));
    }

    @Test
    void theSeedChoosesTheNoiseAndClosingClosesTheSamples() {
        List<Sample> samples = epochs(1, List.of(DIRECT), 0, List.of());
        assertThat(blocks(samples, IqFormat.DEFAULT, 1).getFirst().bytes())
                .isEqualTo(blocks(samples, IqFormat.DEFAULT, 1).getFirst().bytes())
                .isNotEqualTo(blocks(samples, IqFormat.DEFAULT, 2).getFirst().bytes());
        boolean[] closed = {false};
        Source<Sample> watched = new Source<>() {
            @Override
            public Sample next() {
                return null;
            }

            @Override
            public void close() {
                closed[0] = true;
            }
        };
        assertThat(Fixtures.all(Baseband.synthesise(watched, IqFormat.DEFAULT, new Compute(Backend.SCALAR, 1), 1)))
                .isEmpty();
        assertThat(closed[0]).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, '[G07, G09]'", "6, 0, [G07]", "0, 67, [G07]", "16, 0, []"})
    void aBlockNamesTheSatellitesThatCanBeAcquired(double riseDb, double toneDbHz, String expected) {
        Ray galileo = new Ray(new Satellite(Constellation.GALILEO, 3), 2e7, 2e7, 0, 50);
        List<Ray> rays = List.of(ray(9, 2e7, 0, 40), DIRECT, DIRECT, ray(11, 2e7, 0, 30), galileo);
        assertThat(blocks(epochs(1, rays, riseDb, List.of(new Tone(1000, toneDbHz))), IqFormat.DEFAULT, 1)
                        .getFirst()
                        .satellites())
                .hasToString(expected);
    }

    @Test
    void whatTheSignalCannotCarryIsRefused() {
        assertThatThrownBy(() -> rehearse(Collections.nCopies(129, DIRECT), List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("129 rays and tones");
        assertThatThrownBy(() -> rehearse(List.of(), List.of(new Tone(1.3e6, 60))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("raise the sample rate");
    }

    private interface OverTime {
        double at(double seconds);
    }

    private record Signal(double[] values, int rate, Broadcast broadcast) {
        double power() {
            return 2 * Arrays.stream(values).map(x -> x * x).average().orElseThrow();
        }

        double carrierPower(Ray ray) {
            return Math.pow(correlate(ray, 0)[0], 2);
        }

        double[] correlate(Ray ray, double laterM) {
            int prn = ray.satellite().number();
            boolean[] code = CaCode.chips(prn);
            long firstBit = START.nanosSinceGpsEpoch() / 20_000_000;
            int[] bits = IntStream.range(-10, 30)
                    .map(i -> broadcast.bit(prn, firstBit + i) ? -1 : 1)
                    .toArray();
            return correlate(
                    t -> {
                        double sentS = t - (ray.codeM() + laterM + ray.rateMps() * t) / LIGHT_MPS;
                        int chip = (int) ((sentS + 0.2) * 1.023e6);
                        return (code[chip % 1023] ? -1 : 1) * bits[chip / 20_460];
                    },
                    t -> -(ray.carrierM() + ray.rateMps() * t) / WAVELENGTH_M);
        }

        double[] correlate(OverTime sign, OverTime turns) {
            double[] sum = new double[2];
            for (int i = 0; i < values.length; i += 2) {
                double t = i / 2.0 / rate;
                double phase = turns.at(t);
                double rad = 2 * Math.PI * (phase - Math.rint(phase));
                double weight = 2 * sign.at(t) / values.length;
                sum[0] += weight * (values[i] * Math.cos(rad) + values[i + 1] * Math.sin(rad));
                sum[1] += weight * (values[i + 1] * Math.cos(rad) - values[i] * Math.sin(rad));
            }
            return sum;
        }
    }

    private static Signal signal(IqFormat format, int count, List<Ray> rays, double riseDb, List<Tone> tones) {
        Broadcast broadcast = new Broadcast();
        rays.forEach(ray ->
                broadcast.upload(NavigationMessageTest.ephemeris(ray.satellite().number(), START, 1)));
        broadcast.advanceTo(START);
        int width = format.bytesPerSample() / 2;
        double[] values = blocks(epochs(count, rays, riseDb, tones), format, 1).stream()
                .map(IqBlock::bytes)
                .flatMapToDouble(bytes -> IntStream.range(0, bytes.length / width)
                        .mapToDouble(i -> width == 1 ? bytes[i] : bytes[2 * i + 1] << 8 | (bytes[2 * i] & 0xff)))
                .toArray();
        assertThat(values.length).isEqualTo(2 * count * format.samplesPerS() / 100);
        return new Signal(values, format.samplesPerS(), broadcast);
    }

    private static List<Sample> epochs(int count, List<Ray> rays, double riseDb, List<Tone> tones) {
        List<Sample> samples = new ArrayList<>();
        rays.forEach(ray -> samples.add(new EphemerisUpdate(
                START, NavigationMessageTest.ephemeris(ray.satellite().number(), START, 1))));
        for (int i = 0; i < count; i++) {
            double t = i / 100.0;
            List<Ray> now = rays.stream()
                    .map(ray -> ray.shifted(ray.rateMps() * t, ray.rateMps() * t, 0, 0))
                    .toList();
            samples.add(new AntennaEpoch(START.plusSeconds(t), now, riseDb, tones));
        }
        return samples;
    }

    private static List<IqBlock> blocks(List<Sample> samples, IqFormat format, long seed) {
        return Fixtures.all(Baseband.synthesise(source(samples), format, new Compute(Backend.SCALAR, 2), seed));
    }

    private static void rehearse(List<Ray> rays, List<Tone> tones) {
        Baseband.rehearse(source(epochs(1, rays, 0, tones)), IqFormat.DEFAULT);
    }

    private static Source<Sample> source(List<Sample> samples) {
        Iterator<Sample> rest = samples.iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }

    private static Ray ray(int prn, double rangeM, double rateMps, double cn0DbHz) {
        return new Ray(new Satellite(Constellation.GPS, prn), rangeM, rangeM - 7.7, rateMps, cn0DbHz);
    }

    private static double db(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
