package io.daycurve.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.daycurve.avro.Forecast;
import io.daycurve.avro.Rejected;
import io.daycurve.avro.Tick;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordJsonTest {
    private static final ZoneId SYDNEY = ZoneId.of("Australia/Sydney");

    @ParameterizedTest
    @CsvSource({
        "2024-08-27T00:05:00Z, Australia/Sydney, 2024-08-27T10:05:00+10:00",
        "2024-08-27T00:05:00Z, Asia/Kolkata, 2024-08-27T05:35:00+05:30",
        "2024-08-27T00:05:00Z, UTC, 2024-08-27T00:05:00Z",
        "2024-10-06T23:00:00Z, Australia/Sydney, 2024-10-07T10:00:00+11:00",
        "2024-08-27T13:30:00.500Z, America/New_York, 2024-08-27T09:30:00.500-04:00"
    })
    void anInstantHasSecondsAndTheZonesOffset(Instant instant, ZoneId zone, String expected) {
        assertThat(RecordJson.write(new Tick("XAO", instant, 8301.5), zone))
                .isEqualTo("{\"symbol\":\"XAO\",\"timestamp\":\"" + expected + "\",\"price\":8301.5}");
    }

    @Test
    void aForecastHasPlainDaysBareOptionalsAndExactPrices() throws IOException {
        Forecast forecast = SampleRecords.forecast(74, 1);
        forecast.setDay(LocalDate.of(2024, 8, 27));
        forecast.setLambda(0.25);
        forecast.setProbabilityCloseAboveOpen(null);
        JsonNode json = new ObjectMapper().readTree(RecordJson.write(forecast, SYDNEY));

        assertThat(json.get("day").textValue()).isEqualTo("2024-08-27");
        assertThat(json.get("lambda").doubleValue()).isEqualTo(0.25);
        assertThat(json.get("probabilityCloseAboveOpen").isNull()).isTrue();
        assertThat(json.at("/times/1").textValue()).isEqualTo("2024-08-27T10:10:00+10:00");
        assertThat(json.at("/bands/1/upper"))
                .extracting(JsonNode::doubleValue)
                .containsExactlyElementsOf(forecast.getBands().get(1).getUpper());
        assertThat(RecordJson.tree(forecast, SYDNEY)).isEqualTo(json);
    }

    @Test
    void bytesAreBase64AndAreNotUsedUp() {
        Rejected rejected = SampleRecords.random(Rejected.class, 1);
        rejected.setValue(ByteBuffer.wrap(new byte[] {9, 0, -1, 2}, 1, 3));
        assertThat(RecordJson.write(rejected, SYDNEY)).contains("\"value\":\"AP8C\"");
        assertThat(RecordJson.tree(rejected, SYDNEY).get("value").textValue()).isEqualTo("AP8C");
    }

    @Test
    void anySymbolAndPriceGiveOneValidLineOfPrintableAscii() throws IOException {
        String symbol = "上证\n\"\u001b[2J\u009b\u2028";
        String line = RecordJson.write(new Tick(symbol, SampleRecords.AT, Double.NaN), SYDNEY);
        assertThat(line).matches("\\p{Print}+");
        assertThat(new ObjectMapper().readTree(line).get("symbol").textValue()).isEqualTo(symbol);
    }
}
