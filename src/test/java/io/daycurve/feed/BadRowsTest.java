package io.daycurve.feed;

import static io.daycurve.feed.Reading.tick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.daycurve.feed.Finding.Level;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadRowsTest {
    private static final String HEADER = "timestamp,symbol,price\n";
    private static final String FIRST = "2024-03-14 10:00,X,10.5\n";
    private static final String LAST = "2024-03-14 10:10,X,11.5\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-14 10:05,X,        | there is no price
            2024-03-14 10:05,X,NaN     | not a number
            2024-03-14 10:05,X,0       | above zero
            2024-03-14 10:05,X,-4      | above zero
            2024-03-14 10:05,X,1e999   | above zero
            2024-03-14 10:05,X,"10,5"  | --decimal point
            2024-03-14 10:05,X,10,5    | 4 cells
            2024-03-14 10:05,10.5      | 2 cells
            2024-03-14 10:05,"X,10.5   | stray quote
            2024-03-14 10:05,,10.5     | no symbol
            ,X,10.5                    | no time
            2099-03-14 10:05,X,10.5    | in the future
            2024-03-14,X,10.5          | no time of day
            Total,X,22                 | not a date
            """)
    void aBadRowIsReportedByLineAndCostsNoOtherRow(String row, String reason) {
        Reading reading = Reading.withOwnSymbols(HEADER + FIRST + "\n" + row + "\n" + LAST);

        assertThat(reading.ticks()).containsExactly(tick("10:00", 10.5), tick("10:10", 11.5));
        assertThat(reading.said(Level.BAD_ROW))
                .singleElement()
                .asString()
                .startsWith("line 4: ")
                .contains(reason);
    }

    @Test
    void aBadFirstRowIsNeitherTitleNorHeader() {
        assertThat(Reading.of(HEADER + "soon,X,none\n" + FIRST + LAST).said(Level.BAD_ROW))
                .singleElement()
                .asString()
                .startsWith("line 2: ");
        assertThat(Reading.of("2024-03-14 09:55,X,none\n" + FIRST + LAST).said(Level.BAD_ROW))
                .singleElement()
                .asString()
                .startsWith("line 1: ");
    }

    @Test
    void linesAreCountedThroughACellWithLineBreaks() {
        Reading reading =
                Reading.of("time,price,remark\r\n2024-03-14 10:00,10.5,\"two\r\nlines\"\r\n2024-03-14 10:05,x,\r\n");

        assertThat(reading.ticks()).containsExactly(tick("10:00", 10.5));
        assertThat(reading.said(Level.BAD_ROW)).singleElement().asString().startsWith("line 4: ");
    }

    @Test
    void joinedFilesMayRepeatTheirHeaderButNotChangeIt() {
        Reading reading = Reading.of(HEADER + FIRST + "\uFEFF" + HEADER + "# end of part\n" + LAST);

        assertThat(reading.ticks()).hasSize(2);
        assertThat(reading.said(Level.BAD_ROW)).isEmpty();
        assertThatThrownBy(() ->
                        Reading.of("time,price,size\n2024-03-14 10:00,10,5\ntime,size,price\n2024-03-14 10:05,5,10"))
                .hasMessageContaining("line 3 is a second, different header");
    }

    @Test
    void theOrderOfDayAndMonthIsFoundAnywhereInTheFile() {
        String text = "time,price\n" + "03/04/2024 10:00,10.5\n".repeat(1000) + "03/14/2024 10:00,11.5\n".repeat(2);

        Reading reading = Reading.of(text);

        assertThat(reading.ticks().get(0).stamp()).isEqualTo(1_709_564_400_000L);
        assertThat(reading.ticks()).endsWith(tick("10:00", 11.5));
    }

    @Test
    void anAmbiguousDateFarDownAFileIsNotGuessedAt() {
        Reading reading = Reading.of(HEADER + FIRST.repeat(1000) + "03/04/2024 10:05,X,10.5");

        assertThat(reading.said(Level.BAD_ROW)).singleElement().asString().contains("line 1002", "--date-order");
    }

    @Test
    void datesInBothOrdersAreRefused() {
        String text = "time,price\n" + "14/03/2024 10:00,10.5\n".repeat(3) + "03/15/2024 10:00,11.5\n".repeat(3);

        assertThatThrownBy(() -> Reading.of(text)).hasMessageContaining("--date-order");
    }

    @Test
    void theDecimalMarkIsFoundAnywhereInTheFile() {
        String text = "time;price\n" + "2024-03-14 10:00;1.234\n".repeat(1000) + "2024-03-14 10:05;1.234,5\n";

        assertThat(Reading.of(text).ticks()).startsWith(tick("10:00", 1234)).endsWith(tick("10:05", 1234.5));
    }

    @Test
    void aSymbolInAGuessedCodePageIsWarnedOfOrIfGarbledRefused() {
        byte[] bytes = (HEADER + "2024-03-14 10:00,Nestlé,10.5\n").getBytes(StandardCharsets.ISO_8859_1);

        Reading reading = Reading.of(bytes, ReadOptions.DEFAULT);

        assertThat(reading.ticks()).containsExactly(tick("Nestlé", "10:00", 10.5));
        assertThat(reading.said(Level.WARNING)).singleElement().asString().contains("--encoding");
        byte[] cyrillic = (HEADER + "2024-03-14 10:00,Сбер,10.5\n").getBytes(Charset.forName("windows-1251"));
        assertThatThrownBy(() -> Reading.of(cyrillic, ReadOptions.DEFAULT)).hasMessageContaining("give --encoding");
    }

    @Test
    void symbolsThatLookAlikeAreKeptApartWithAWarning() {
        Reading reading = Reading.withOwnSymbols(HEADER + FIRST + "2024-03-14 10:05,x,10.5\n");

        assertThat(reading.said(Level.WARNING)).singleElement().asString().contains("'X' and 'x'");
    }
}
