package io.navrig.simulate;

/** One coordinate of a track with its noise taken out: a Rauch-Tung-Striebel smoother of constant velocity. */
final class Smoother {
    /** Across a longer gap, one point says nothing about the next. */
    private static final double MAX_GAP_S = 10;

    private static final double UNKNOWN_RATE_M2_S2 = 1e4;

    private final double[] valuesM;
    private final double[] ratesMps;

    /** @param agilityM2S3 the spectral density of the acceleration */
    Smoother(double[] timesS, double[] measuredM, double[] sigmasM, double agilityM2S3) {
        int count = timesS.length;
        valuesM = measuredM.clone();
        ratesMps = new double[count];
        Spread[] spreads = new Spread[count];
        for (int i = 0; i < count; i++) {
            double noise = sigmasM[i] * sigmasM[i];
            double stepS = i == 0 ? Double.POSITIVE_INFINITY : timesS[i] - timesS[i - 1];
            if (stepS > MAX_GAP_S) {
                spreads[i] = new Spread(noise, 0, UNKNOWN_RATE_M2_S2);
                continue;
            }
            Spread ahead = spreads[i - 1].after(stepS, agilityM2S3);
            double total = ahead.value() + noise;
            double surpriseM = measuredM[i] - valuesM[i - 1] - ratesMps[i - 1] * stepS;
            valuesM[i] = measuredM[i] - surpriseM * noise / total;
            ratesMps[i] = ratesMps[i - 1] + surpriseM * ahead.both() / total;
            spreads[i] = new Spread(
                    ahead.value() * noise / total,
                    ahead.both() * noise / total,
                    ahead.rate() - ahead.both() * ahead.both() / total);
        }
        for (int i = count - 2; i >= 0; i--) {
            double stepS = timesS[i + 1] - timesS[i];
            if (stepS <= MAX_GAP_S) {
                Spread own = spreads[i];
                Spread ahead = own.after(stepS, agilityM2S3);
                double offM = valuesM[i + 1] - valuesM[i] - ratesMps[i] * stepS;
                double offMps = ratesMps[i + 1] - ratesMps[i];
                double determinant = ahead.value() * ahead.rate() - ahead.both() * ahead.both();
                double byValue = (ahead.rate() * offM - ahead.both() * offMps) / determinant;
                double byRate = (ahead.value() * offMps - ahead.both() * offM) / determinant + stepS * byValue;
                valuesM[i] += own.value() * byValue + own.both() * byRate;
                ratesMps[i] += own.both() * byValue + own.rate() * byRate;
            }
        }
    }

    /** On the cubic from a point to the next, which is so much later. */
    double between(int i, double share, double stepS) {
        if (share == 0) {
            return valuesM[i];
        }
        double rest = 1 - share;
        return valuesM[i]
                + (valuesM[i + 1] - valuesM[i]) * share * share * (3 - 2 * share)
                + stepS * share * rest * (ratesMps[i] * rest - ratesMps[i + 1] * share);
    }

    /** A covariance. */
    private record Spread(double value, double both, double rate) {
        Spread after(double stepS, double agility) {
            return new Spread(
                    value + stepS * (2 * both + stepS * (rate + agility * stepS / 3)),
                    both + stepS * (rate + agility * stepS / 2),
                    rate + agility * stepS);
        }
    }
}
