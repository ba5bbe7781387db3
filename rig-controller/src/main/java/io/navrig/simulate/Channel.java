package io.navrig.simulate;

import io.navrig.core.gnss.EchoTracking;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.Observation;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One signal of one satellite as a receiver measures it. It has its own random numbers, so others do not sway it. */
final class Channel {
    private static final double CODE_NOISE_AT_40_DBHZ_M = 0.5;
    private static final double RATE_NOISE_AT_40_DBHZ_MPS = 0.04;
    private static final double PHASE_NOISE_AT_40_DBHZ_CYCLES = 0.006;
    private static final double CN0_NOISE_DB = 0.5;
    private static final double MULTIPATH_TIME_S = 10;
    private static final double PHASE_SHARE_OF_MULTIPATH = 0.01;
    private static final double CODE_LOCK_DBHZ = 20;
    private static final double PHASE_LOCK_DBHZ = 26;
    private static final int MAX_AMBIGUITY_CYCLES = 500;
    private static final double RATE_STEP_S = 1e-4;
    /** Stands where a facade would, for the direct signal. */
    private static final long DIRECT = 0;

    private final Satellite satellite;
    private final Band band;
    private final Signal signal;
    private final double dispersion;

    private final double multipathKept;
    private final double errorScale;
    private final SplittableRandom noise;
    private final SplittableRandom ambiguities;
    private double codeMultipath;
    private double phaseMultipath;
    private int nextAmbiguityCycles;
    private @Nullable Lock lock;

    private record Lock(long path, int ambiguityCycles, long lastEpoch) {}

    /**
     * What reaches the antenna at an epoch.
     *
     * @param cn0DbHz that L1 C/A would have on the direct path
     * @param multipathM the standard deviation of the code error from scattering
     */
    record Arrival(long epoch, Downlink.Sight sight, Street.Paths paths, double cn0DbHz, double multipathM) {}

    /** What the street adds to the direct signal. */
    private record Detour(long path, double codeM, double carrierM, double rateMps, double gainDb) {
        static final Detour NONE = new Detour(DIRECT, 0, 0, 0, 0);
    }

    Channel(Satellite satellite, Band band, double intervalS, boolean errorFree, SplittableRandom noise) {
        this.satellite = satellite;
        this.band = band;
        this.noise = noise;
        signal = band.signal();
        dispersion = band.dispersion();
        multipathKept = Math.exp(-intervalS / MULTIPATH_TIME_S);
        errorScale = errorFree ? 0 : 1;
        ambiguities = noise.split();
        nextAmbiguityCycles = drawAmbiguityCycles();
        codeMultipath = noise.nextGaussian();
        phaseMultipath = noise.nextGaussian();
    }

    /** Empty when the signal is hidden or too weak. */
    Optional<Observation> measure(Arrival arrival, Downlink downlink, ReceiverClock clock) {
        // These are drawn even for a hidden signal, so that one seed has the same noise in any street.
        codeMultipath = wander(codeMultipath);
        phaseMultipath = wander(phaseMultipath);
        double codeNoise = errorScale * noise.nextGaussian();
        double phaseNoise = errorScale * noise.nextGaussian();
        double rateNoise = errorScale * noise.nextGaussian();
        double cn0Noise = errorScale * noise.nextGaussian();

        Street.Echo echo = arrival.paths().echo();
        if (echo == null && !arrival.paths().direct()) {
            return Optional.empty();
        }
        Detour detour = echo == null ? Detour.NONE : arrival.paths().direct() ? mixed(echo) : alone(echo);
        double cn0DbHz = arrival.cn0DbHz() + band.gainDb() + detour.gainDb();
        if (cn0DbHz < CODE_LOCK_DBHZ) {
            return Optional.empty();
        }
        Downlink.Sight sight = arrival.sight();
        double weakness = Math.exp((40 - cn0DbHz) * Math.log(10) / 20);
        double multipathM = errorScale * arrival.multipathM();
        double codeM = sight.codeM()
                + dispersion * sight.ionosphereM()
                + (dispersion - 1) * downlink.groupDelayM(band)
                + clock.biasM()
                + detour.codeM()
                + multipathM * codeMultipath
                + CODE_NOISE_AT_40_DBHZ_M * Math.sqrt(band.chipM() / EchoTracking.CA_CHIP_M) * weakness * codeNoise;
        double carrierM = sight.carrierM()
                - dispersion * sight.ionosphereM()
                + clock.biasM()
                + detour.carrierM()
                + PHASE_SHARE_OF_MULTIPATH * multipathM * phaseMultipath;
        double rateMps = sight.rateMps()
                - dispersion * sight.ionosphereRateMps()
                + clock.driftMps()
                + detour.rateMps()
                + RATE_NOISE_AT_40_DBHZ_MPS * weakness * rateNoise;

        double phaseCycles = Double.NaN;
        boolean lockLost = false;
        if (cn0DbHz >= PHASE_LOCK_DBHZ) {
            Lock last = lock;
            int ambiguityCycles;
            if (last != null && last.path() == detour.path() && last.lastEpoch() == arrival.epoch() - 1) {
                ambiguityCycles = last.ambiguityCycles();
            } else {
                ambiguityCycles = nextAmbiguityCycles;
                nextAmbiguityCycles = drawAmbiguityCycles();
                lockLost = arrival.epoch() > 0;
            }
            lock = new Lock(detour.path(), ambiguityCycles, arrival.epoch());
            phaseCycles = carrierM / signal.wavelengthM()
                    + ambiguityCycles
                    + sight.windUpCycles()
                    + PHASE_NOISE_AT_40_DBHZ_CYCLES * weakness * phaseNoise;
        }
        return Optional.of(new Observation(
                satellite,
                signal,
                codeM,
                phaseCycles,
                -rateMps / signal.wavelengthM(),
                cn0DbHz + CN0_NOISE_DB * cn0Noise,
                lockLost));
    }

    /** That which the phase gets when it is next locked. */
    int nextAmbiguityCycles() {
        return nextAmbiguityCycles;
    }

    /** A reflection turns the carrier over. */
    static double echoCarrierM(Street.Echo echo, Signal signal) {
        return echo.excessM() + signal.wavelengthM() / 2;
    }

    private int drawAmbiguityCycles() {
        return ambiguities.nextInt(-MAX_AMBIGUITY_CYCLES, MAX_AMBIGUITY_CYCLES);
    }

    private Detour alone(Street.Echo echo) {
        return new Detour(
                echo.facade(), echo.excessM(), echoCarrierM(echo, signal), echo.excessRateMps(), -echo.lossDb());
    }

    private Detour mixed(Street.Echo echo) {
        double metresPerRad = signal.wavelengthM() / (2 * Math.PI);
        double amplitude = Math.pow(10, -echo.lossDb() / 20);
        double lagRad = echoCarrierM(echo, signal) / metresPerRad;
        double soonRad = lagRad + echo.excessRateMps() * RATE_STEP_S / metresPerRad;
        EchoTracking now = EchoTracking.of(echo.excessM(), amplitude, lagRad, band.chipM());
        EchoTracking soon = EchoTracking.of(echo.excessM(), amplitude, soonRad, band.chipM());
        return new Detour(
                DIRECT,
                now.codeM(),
                now.phaseRad() * metresPerRad,
                (soon.phaseRad() - now.phaseRad()) * metresPerRad / RATE_STEP_S,
                20 * Math.log10(now.gain()));
    }

    /** One step of a Gauss-Markov process with unit variance. */
    private double wander(double value) {
        return multipathKept * value + Math.sqrt(1 - multipathKept * multipathKept) * noise.nextGaussian();
    }
}
