package io.navrig.core.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeTest {
    @Test
    void weekAndSecondMatchAPublishedEpoch() {
        GpsTime time = GpsTime.ofCalendar(LocalDate.of(2019, 4, 7), 0);
        assertThat(time.week()).as("the second week rollover").isEqualTo(2048);
        assertThat(time.towS()).isZero();
    }

    @Test
    void aLeapSecondIsAnInstantOfItsOwn() {
        GpsTime before = UtcTime.of(Instant.parse("2016-12-31T23:59:59Z")).toGps();
        assertThat(IntStream.range(0, 3)
                        .mapToObj(s -> UtcTime.of(before.plusSeconds(s)).toString()))
                .containsExactly("2016-12-31T23:59:59.000Z", "2016-12-31T23:59:60.000Z", "2017-01-01T00:00:00.000Z");
        assertThat(before.calendar()).as("17 s ahead").isEqualTo(LocalDateTime.parse("2017-01-01T00:00:16"));
        assertThat(UtcTime.of(Instant.parse("2017-01-01T00:00:00Z"))
                        .toGps()
                        .calendar()
                        .getSecond())
                .isEqualTo(18);
    }

    @Test
    void aTimeOfWeekFindsItsWeekAcrossTheBoundary() {
        assertThat(GpsTime.ofWeek(1709, 604_799).nearestWithTow(1)).isEqualTo(GpsTime.ofWeek(1710, 1));
        assertThat(GpsTime.ofWeek(1710, 1).nearestWithTow(604_799)).isEqualTo(GpsTime.ofWeek(1709, 604_799));
    }
}
