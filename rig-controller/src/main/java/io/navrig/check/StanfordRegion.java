package io.navrig.check;

import java.util.Locale;

/** Where a position falls by its error, its protection level and the alert limit. An alert is an infinite level. */
public enum StanfordRegion {
    NOMINAL("error within the level, level within the limit"),
    UNAVAILABLE("alert, or level over the limit"),
    UNAVAILABLE_MISLEADING("level over the limit, error over the level"),
    MISLEADING("error over the level but within the limit"),
    HAZARDOUS("error over the limit, offered as usable");

    private final String meaning;

    StanfordRegion(String meaning) {
        this.meaning = meaning;
    }

    static StanfordRegion of(double errorM, double levelM, double alertLimitM) {
        if (levelM > alertLimitM) {
            return errorM > levelM ? UNAVAILABLE_MISLEADING : UNAVAILABLE;
        }
        return errorM > alertLimitM ? HAZARDOUS : errorM > levelM ? MISLEADING : NOMINAL;
    }

    public String meaning() {
        return meaning;
    }

    /** The key of this region's count among a finding's details. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
