package io.navrig.simulate;

import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import java.util.List;
import java.util.Map;

/**
 * What stands beside the road, as the scenario describes it.
 *
 * @param heightSpread the share by which a building may be lower or higher than its side's height
 * @param gaps the share of the lots that are empty
 * @param setbackM how far a facade may stand behind the edge of the street
 * @param rightOfCentreM where the antenna is across the street
 * @param reflectionLossDb infinite where nothing reflects
 * @param zenithMultipathM the standard deviation of the code error that scattering leaves
 */
record Environment(
        double leftHeightM,
        double rightHeightM,
        double heightSpread,
        double buildingLengthM,
        double gaps,
        double setbackM,
        double streetWidthM,
        double rightOfCentreM,
        double antennaHeightM,
        double reflectionLossDb,
        double zenithMultipathM,
        double lossDb) {

    private static final List<String> PRESET_KEYS = List.of(
            "building_height", "street_width", "height_spread", "gaps", "reflection_loss", "multipath", "attenuation");
    /** Values in the order of those keys. */
    private static final Map<String, String> PRESETS = Map.of(
            "open-sky", "0m 20m 0% 0% 12dB 0.15m 0dB",
            "suburban", "6m 40m 30% 40% 20dB 0.3m 1dB",
            "urban", "9m 30m 30% 15% 18dB 0.5m 3dB",
            "canyon", "40m 24m 50% 10% 10dB 0.7m 3dB");
    /** What a mapping without a preset starts from: two unbroken, even walls. */
    private static final String PLAIN_STREET = "20m 20m 0% 0% 12dB 0.5m 0dB";

    /** The name of a preset, or a mapping. */
    static Environment read(Setting setting) {
        String preset = setting.isMapping()
                ? setting.allow(
                                PRESET_KEYS,
                                "preset",
                                "left_height",
                                "right_height",
                                "building_length",
                                "setback",
                                "right_of_centre",
                                "antenna_height")
                        .find("preset")
                        .map(name -> name.choice("environment", PRESETS))
                        .orElse(PLAIN_STREET)
                : setting.choice("environment", PRESETS);
        Setting keys = setting.isMapping() ? setting : Yaml.parse(setting.file(), "{}");
        List<String> defaults = List.of(preset.split(" "));
        PRESET_KEYS.forEach(key -> keys.get(key, defaults.get(PRESET_KEYS.indexOf(key))));

        Setting height = keys.get("building_height");
        heightM(height);
        double widthM = keys.get("street_width").quantity(Dimension.LENGTH, "3m", "500m");
        Setting offset = keys.get("right_of_centre", "0m");
        double offsetM = offset.quantity(Dimension.LENGTH, "-250m", "250m");
        if (Math.abs(offsetM) >= widthM / 2) {
            throw offset.error("puts the antenna outside the street, which is "
                    + keys.get("street_width").text() + " wide");
        }
        Setting reflection = keys.get("reflection_loss");
        return new Environment(
                heightM(keys.find("left_height").orElse(height)),
                heightM(keys.find("right_height").orElse(height)),
                keys.get("height_spread").quantity(Dimension.SHARE, "0%", "100%"),
                keys.get("building_length", "30m").quantity(Dimension.LENGTH, "2m", "10km"),
                keys.get("gaps").quantity(Dimension.SHARE, "0%", "100%"),
                keys.get("setback", preset.equals(PLAIN_STREET) ? "0m" : "1m").quantity(Dimension.LENGTH, "0m", "10m"),
                widthM,
                offsetM,
                keys.get("antenna_height", "1.5m").quantity(Dimension.LENGTH, "0m", "100m"),
                "off".equals(reflection.text())
                        ? Double.POSITIVE_INFINITY
                        : reflection.quantity(Dimension.LEVEL, "1dB", "60dB"),
                keys.get("multipath").quantity(Dimension.LENGTH, "0m", "20m"),
                keys.get("attenuation").quantity(Dimension.LEVEL, "0dB", "40dB"));
    }

    private static double heightM(Setting height) {
        return height.quantity(Dimension.LENGTH, "0m", "1km");
    }
}
