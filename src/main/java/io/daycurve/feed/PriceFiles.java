package io.daycurve.feed;

import io.daycurve.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads {@code timestamp,symbol,price} files. */
public final class PriceFiles {
    private PriceFiles() {}

    public static TickSource read(List<String> files) {
        Symbols symbols = new Symbols();
        TickSource ticks = new TickSource(symbols);
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        for (String file : files) {
            try (Reader reader = Files.newBufferedReader(Path.of(file))) {
                for (CSVRecord row : format.parse(reader)) {
                    long millis = OffsetDateTime.parse(row.get("timestamp"))
                            .toInstant()
                            .toEpochMilli();
                    int symbol = symbols.numberOf(Symbols.unescape(row.get("symbol")));
                    ticks.add(millis * Cursor.NANOS_PER_MILLI, symbol, Double.parseDouble(row.get("price")));
                }
            } catch (IOException | RuntimeException e) {
                ticks.close();
                throw new BadInputException(
                        "cannot read " + file + " (" + e + "); give a timestamp,symbol,price file", e);
            }
        }
        if (ticks.total() == 0) {
            throw new BadInputException("there are no ticks in " + files + "; give a timestamp,symbol,price file");
        }
        ticks.finish();
        return ticks;
    }
}
