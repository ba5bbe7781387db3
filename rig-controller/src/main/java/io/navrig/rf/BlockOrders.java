package io.navrig.rf;

import io.navrig.accel.BasebandBank;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.List;

/** Works out, in double precision, where each ray's code, data and carrier stand at the start of a block. */
final class BlockOrders {
    private static final long BIT_NS = 20_000_000;
    private static final int CHIPS_PER_BIT = 20 * BasebandBank.CHIPS;
    private static final double WAVELENGTH_M = Signal.L1_CA.wavelengthM();
    /** What despreading takes off a tone near L1: the chip rate. */
    private static final double SPREADING_DB_HZ = 10 * StrictMath.log10(CaCode.CHIPS_PER_S);

    private final IqFormat format;
    private final Broadcast broadcast;
    /** By their place in an epoch's list, so that a tone whose frequency changes keeps its phase. */
    private final double[] tonePhasesTurns = new double[Baseband.MAX_RAYS];

    BlockOrders(IqFormat format, Broadcast broadcast) {
        this.format = format;
        this.broadcast = broadcast;
    }

    IqFormat format() {
        return format;
    }

    /** Of full scale. */
    double share(double counts) {
        return counts / (1 << (format.depth().bits() - 1));
    }

    List<BasebandBank.Ray> rays(AntennaEpoch epoch, Levels levels) {
        List<BasebandBank.Ray> rays = new ArrayList<>(epoch.rays().size());
        for (AntennaEpoch.Ray ray : epoch.rays()) {
            if (Baseband.carries(ray.satellite())) {
                rays.add(replica(epoch, ray, share(levels.amplitude(ray.cn0DbHz()))));
            }
        }
        int count = rays.size() + epoch.tones().size();
        if (count > Baseband.MAX_RAYS) {
            throw refusal(epoch, count + " rays and tones reach the antenna; the limit is " + Baseband.MAX_RAYS);
        }
        for (int i = 0; i < epoch.tones().size(); i++) {
            AntennaEpoch.Tone tone = epoch.tones().get(i);
            rays.add(new BasebandBank.Ray(
                    0,
                    0,
                    0,
                    BasebandBank.Ray.NO_EDGE,
                    tonePhasesTurns[i],
                    turnsPerSample(epoch, tone.offsetHz(), "a tone"),
                    share(levels.amplitude(tone.cn0DbHz()))));
            tonePhasesTurns[i] = (tonePhasesTurns[i] + tone.offsetHz() * AntennaEpoch.INTERVAL_NS / 1e9) % 1;
        }
        return rays;
    }

    /** A tone counts as the noise that despreading makes of it, by the code's spectrum at its frequency. */
    List<Satellite> acquirable(AntennaEpoch epoch) {
        double noise = StrictMath.pow(10, epoch.noiseRiseDb() / 10);
        for (AntennaEpoch.Tone tone : epoch.tones()) {
            double x = Math.PI * tone.offsetHz() / CaCode.CHIPS_PER_S;
            double sinc = x == 0 ? 1 : StrictMath.sin(x) / x;
            noise += sinc * sinc * StrictMath.pow(10, (tone.cn0DbHz() - SPREADING_DB_HZ) / 10);
        }
        double neededDbHz = Baseband.ACQUISITION_DB_HZ + 10 * StrictMath.log10(noise);
        List<Satellite> strong = new ArrayList<>();
        for (AntennaEpoch.Ray ray : epoch.rays()) {
            Satellite satellite = ray.satellite();
            if (ray.cn0DbHz() >= neededDbHz
                    && Baseband.carries(satellite)
                    && broadcast.isHealthy(satellite.number())
                    && !strong.contains(satellite)) {
                strong.add(satellite);
            }
        }
        strong.sort(null);
        return List.copyOf(strong);
    }

    private BasebandBank.Ray replica(AntennaEpoch epoch, AntennaEpoch.Ray ray, double amplitude) {
        double stretch = -ray.rateMps() / Signal.LIGHT_SPEED_MPS;
        double turnsPerSample = turnsPerSample(epoch, -ray.rateMps() / WAVELENGTH_M, "a satellite's Doppler");
        if (Math.abs(stretch) > BasebandBank.MAX_STRETCH) {
            throw refusal(epoch, "the range of " + ray.satellite() + " changes by more than 30 km/s");
        }
        // The satellite's clock at transmission, as whole bits since the GPS epoch and chips into the last of them.
        long nowNs = epoch.time().nanosSinceGpsEpoch();
        double chips = (Math.floorMod(nowNs, BIT_NS) / 1e9 - ray.codeM() / Signal.LIGHT_SPEED_MPS) * CaCode.CHIPS_PER_S;
        long periods = (long) Math.floor(chips / BasebandBank.CHIPS);
        long bit = Math.floorDiv(nowNs, BIT_NS) + Math.floorDiv(periods * BasebandBank.CHIPS, CHIPS_PER_BIT);
        int edgeChip = CHIPS_PER_BIT - Math.floorMod(periods * BasebandBank.CHIPS, CHIPS_PER_BIT);
        int prn = ray.satellite().number();
        boolean inverted = broadcast.bit(prn, bit);
        boolean changes = edgeChip < 2 * BasebandBank.CHIPS + BasebandBank.CHIPS_PER_BLOCK
                && broadcast.bit(prn, bit + 1) != inverted;
        return new BasebandBank.Ray(
                prn,
                Math.clamp(chips - (double) periods * BasebandBank.CHIPS, 0, BasebandBank.CHIPS),
                stretch,
                changes ? edgeChip : BasebandBank.Ray.NO_EDGE,
                -ray.carrierM() / WAVELENGTH_M + (inverted ? 0.5 : 0),
                turnsPerSample,
                amplitude);
    }

    private double turnsPerSample(AntennaEpoch epoch, double offsetHz, String what) {
        double turns = offsetHz / format.samplesPerS();
        if (Math.abs(turns) < 0.5) {
            return turns;
        }
        throw refusal(
                epoch,
                what + " is " + Wording.number(Math.abs(offsetHz) / 1e6, 3) + " MHz from L1, outside the band of "
                        + Wording.number(format.samplesPerS() / 1e6, 4) + " Msps; raise the sample rate");
    }

    private static InputException refusal(AntennaEpoch epoch, String cause) {
        return new InputException("the radio signal at " + epoch.time() + ": " + cause);
    }
}
