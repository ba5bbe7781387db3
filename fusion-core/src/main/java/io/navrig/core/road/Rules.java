package io.navrig.core.road;

import static io.navrig.core.road.FuzzySet.ALPHA_ABOVE_90;
import static io.navrig.core.road.FuzzySet.ALPHA_BELOW_90;
import static io.navrig.core.road.FuzzySet.BETA_ABOVE_90;
import static io.navrig.core.road.FuzzySet.BETA_BELOW_90;
import static io.navrig.core.road.FuzzySet.CONNECTED;
import static io.navrig.core.road.FuzzySet.DE_HIGH;
import static io.navrig.core.road.FuzzySet.DE_LOW;
import static io.navrig.core.road.FuzzySet.GYRO_LARGE;
import static io.navrig.core.road.FuzzySet.GYRO_SMALL;
import static io.navrig.core.road.FuzzySet.HDOP_GOOD;
import static io.navrig.core.road.FuzzySet.HE_LARGE;
import static io.navrig.core.road.FuzzySet.HE_SMALL;
import static io.navrig.core.road.FuzzySet.HI_180;
import static io.navrig.core.road.FuzzySet.HI_LARGE;
import static io.navrig.core.road.FuzzySet.HI_SMALL;
import static io.navrig.core.road.FuzzySet.PAST_JUNCTION;
import static io.navrig.core.road.FuzzySet.PD_LONG;
import static io.navrig.core.road.FuzzySet.PD_SHORT;
import static io.navrig.core.road.FuzzySet.SHORT_OF_JUNCTION;
import static io.navrig.core.road.FuzzySet.SPEED_HIGH;
import static io.navrig.core.road.FuzzySet.SPEED_ZERO;
import static io.navrig.core.road.FuzzySet.UNCONNECTED;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Liu's (2018, section 4.1.2) three sets of rules, in his order, and Sugeno's inference on them. */
public final class Rules {
    private static final double HIGH = 100;
    private static final double AVERAGE = 50;
    private static final double LOW = 10;

    static final Rules IMP = new Rules(List.of(
            rule(AVERAGE, HE_SMALL, SPEED_HIGH),
            rule(LOW, HE_LARGE, SPEED_HIGH),
            rule(HIGH, PD_SHORT, HE_SMALL),
            rule(LOW, PD_LONG, HE_LARGE),
            rule(AVERAGE, PD_SHORT, HDOP_GOOD),
            rule(LOW, PD_LONG, HDOP_GOOD)));

    /** The seventh is printed with the first one's premise. */
    static final Rules SMP_1 = new Rules(List.of(
            rule(HIGH, ALPHA_BELOW_90, BETA_BELOW_90, GYRO_SMALL),
            rule(LOW, SHORT_OF_JUNCTION, ALPHA_ABOVE_90, GYRO_SMALL),
            rule(LOW, SHORT_OF_JUNCTION, BETA_ABOVE_90, GYRO_SMALL),
            rule(HIGH, ALPHA_BELOW_90, BETA_BELOW_90, HI_SMALL),
            rule(LOW, SHORT_OF_JUNCTION, ALPHA_ABOVE_90, HI_SMALL),
            rule(LOW, SHORT_OF_JUNCTION, BETA_ABOVE_90, HI_SMALL),
            rule(LOW, ALPHA_BELOW_90, BETA_BELOW_90, GYRO_LARGE),
            rule(LOW, ALPHA_BELOW_90, BETA_BELOW_90, HI_LARGE),
            rule(AVERAGE, HI_SMALL, SPEED_HIGH),
            rule(HIGH, SPEED_ZERO, HDOP_GOOD),
            rule(LOW, PAST_JUNCTION, HDOP_GOOD),
            rule(AVERAGE, SHORT_OF_JUNCTION, HDOP_GOOD),
            rule(HIGH, SPEED_HIGH, HI_180, HDOP_GOOD, GYRO_SMALL)));

    static final Rules SMP_2 =
            IMP.and(rule(HIGH, CONNECTED), rule(LOW, UNCONNECTED), rule(LOW, DE_HIGH), rule(HIGH, DE_LOW));

    private final List<Rule> table;

    private record Rule(double likelihood, List<FuzzySet> premises) {}

    private Rules(List<Rule> table) {
        this.table = table;
    }

    /** How strongly a heading error and a distance fire the rule "HE small and PD short", which is Liu's worked example. */
    public static double exampleStrength(double headingErrorDeg, double distanceM) {
        return strength(IMP.table.get(2), Map.of(Cue.HEADING_ERROR_DEG, headingErrorDeg, Cue.DISTANCE_M, distanceM));
    }

    /** The mean of the rules' likelihoods, weighted by their strengths. Average where none fires, since nothing then speaks either way. */
    double score(Map<Cue, Double> cues) {
        double sum = 0;
        double weight = 0;
        for (Rule rule : table) {
            double strength = strength(rule, cues);
            sum += strength * rule.likelihood();
            weight += strength;
        }
        return weight > 0 ? sum / weight : AVERAGE;
    }

    private static double strength(Rule rule, Map<Cue, Double> cues) {
        double least = 1;
        for (FuzzySet premise : rule.premises()) {
            least = Math.min(least, premise.membership(cues));
        }
        return least;
    }

    private Rules and(Rule... more) {
        return new Rules(Stream.concat(table.stream(), Stream.of(more)).toList());
    }

    private static Rule rule(double likelihood, FuzzySet... premises) {
        return new Rule(likelihood, List.of(premises));
    }
}
