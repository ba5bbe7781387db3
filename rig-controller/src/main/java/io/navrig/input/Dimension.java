package io.navrig.input;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A kind of quantity, with its units and what each is worth in the unit used inside. */
public enum Dimension {
    TIME("a time", "30s", "s=1 ms=1e-3 us=1e-6 \u00b5s=1e-6 min=60 h=3600 ns=1e-9"),
    LENGTH("a length", "15m", "m=1 km=1000 cm=0.01 mm=0.001 ft=0.3048"),
    SPEED("a speed", "0.5m/s", "m/s=1 km/h=" + 1 / 3.6 + " mph=0.44704 kn=" + 1852 / 3600.0),
    ACCELERATION("an acceleration", "2m/s2", "m/s2=1 m/s^2=1 g=9.80665 mg=0.00980665 ug=9.80665e-6 m/s\u00b2=1"),
    ANGLE("an angle", "15deg", "deg=" + Math.PI / 180 + " rad=1"),
    ANGULAR_RATE(
            "an angular rate",
            "5deg/s",
            "deg/s=" + Math.PI / 180 + " rad/s=1 deg/h=" + Math.PI / 180 / 3600 + " \u00b0/s=" + Math.PI / 180),
    GYRO_NOISE(
            "a gyro's noise density",
            "0.005deg/s/sqrt(Hz)",
            "deg/s/sqrt(Hz)=" + Math.PI / 180 + " deg/sqrt(h)=" + Math.PI / 180 / 60 + " deg/h/sqrt(Hz)="
                    + Math.PI / 180 / 3600 + " rad/s/sqrt(Hz)=1 rad/sqrt(s)=1"),
    GYRO_WALK(
            "a random walk of a gyro's bias",
            "0.0002deg/s/sqrt(s)",
            "deg/s/sqrt(s)=" + Math.PI / 180 + " deg/h/sqrt(h)=" + Math.PI / 180 / 3600 / 60
                    + " rad/s/sqrt(s)=1 rad/s2/sqrt(Hz)=1"),
    ACCELEROMETER_NOISE(
            "an accelerometer's noise density",
            "100ug/sqrt(Hz)",
            "m/s2/sqrt(Hz)=1 ug/sqrt(Hz)=9.80665e-6 mg/sqrt(Hz)=0.00980665 m/s/sqrt(h)=" + 1 / 60.0),
    ACCELEROMETER_WALK(
            "a random walk of an accelerometer's bias",
            "0.0003m/s2/sqrt(s)",
            "m/s2/sqrt(s)=1 m/s3/sqrt(Hz)=1 ug/sqrt(s)=9.80665e-6"),
    FREQUENCY("a frequency", "10Hz", "Hz=1 kHz=1e3 MHz=1e6"),
    SAMPLE_RATE("a sample rate", "2.6Msps", "Msps=1e6 ksps=1e3 sps=1 MHz=1e6 kHz=1e3 Hz=1"),
    CARRIER_TO_NOISE("a carrier-to-noise density", "45dBHz", "dBHz=1 dB-Hz=1"),
    LEVEL("a level", "6dB", "dB=1"),
    SHARE("a share", "90%", "%=0.01 ppm=1e-6"),
    PIXELS("a length in an image", "0.5px", "px=1");

    private static final Pattern QUANTITY = Pattern.compile("([+-]?[\\d.,]+(?:[eE][+-]?\\d+)?)\\h*(.*)");

    private final String noun;
    private final String example;
    private final String unitTable;

    Dimension(String noun, String example, String unitTable) {
        this.noun = noun;
        this.example = example;
        this.unitTable = unitTable;
    }

    public OptionalDouble factor(String unit) {
        return entries()
                .filter(entry -> entry.getFirst().equals(unit))
                .mapToDouble(entry -> Double.parseDouble(entry.getLast()))
                .findFirst();
    }

    public List<String> units() {
        return entries().map(List::getFirst).toList();
    }

    /** Reads a number and its unit, or throws what the complaint makes of the cause. */
    public double parse(String text, Function<String, InputException> complaint) {
        Matcher parts = QUANTITY.matcher(text);
        if (!parts.matches()) {
            throw complaint.apply(Wording.quote(text) + " is not " + noun + " such as " + example);
        }
        double number = TextFile.parseNumber(parts.group(1))
                .orElseThrow(() -> complaint.apply(Wording.quote(parts.group(1))
                        + " is not a number; write a decimal point and no thousands separator"));
        // Data sheets write the root and the degree as signs.
        String unit = parts.group(2).contains("\u221a")
                ? parts.group(2)
                        .replaceAll("\u221a(\\w+)", "sqrt($1)")
                        .replace("\u00b0", "deg")
                        .replace("\u00b2", "2")
                        .replaceAll("[\u00b5\u03bc]g", "ug")
                : parts.group(2);
        if (unit.isEmpty()) {
            throw complaint.apply(
                    Wording.quote(text) + " needs a unit; did you mean " + text + units().getFirst() + "?");
        }
        return number * factor(unit).orElseThrow(() -> complaint.apply(wrongUnit(text, unit)));
    }

    private String wrongUnit(String text, String unit) {
        String found = Arrays.stream(values())
                .filter(other -> other.factor(unit).isPresent())
                .map(other -> " is " + other.noun)
                .findFirst()
                .orElse(" has the unknown unit " + Wording.quote(unit));
        return Wording.quote(text) + found + ", but " + noun + " is needed; its units are " + Wording.list(units());
    }

    private Stream<List<String>> entries() {
        return Arrays.stream(unitTable.split(" ")).map(entry -> List.of(entry.split("=")));
    }
}
