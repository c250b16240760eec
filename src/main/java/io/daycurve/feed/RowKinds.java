package io.daycurve.feed;

import static io.daycurve.feed.Header.ABSENT;

import io.daycurve.feed.Meaning.Role;
import io.daycurve.feed.ReadOptions.DateOrder;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells data, column names and tickers apart by the look of a row, before its columns are known. */
final class RowKinds {
    private static final Set<String> TICKER_LABELS = Set.of("ticker", "tickers", "symbol", "symbols");
    private static final Set<Role> PRICES = Set.of(Role.CLOSE, Role.PRICE, Role.ADJUSTED, Role.OPEN, Role.BID);

    private RowKinds() {}

    /** Whether the row has a date in one cell and a number in another. */
    static boolean holdsData(Row row) {
        Stamps stamps = new Stamps(DateOrder.DMY);
        int dates = 0;
        int numbers = 0;
        int either = 0;
        for (int column = 0; column < row.size() && (dates == 0 || numbers == 0 || either < 2); column++) {
            Stamps.Kind kind = stamps.kindOf(row.cell(column));
            boolean date = kind != Stamps.Kind.NONE && kind != Stamps.Kind.CLOCK;
            boolean number = Decimals.isNumber(row.cell(column));
            dates += date ? 1 : 0;
            numbers += number ? 1 : 0;
            either += date || number ? 1 : 0;
        }
        return dates > 0 && numbers > 0 && either >= 2;
    }

    /** Whether the row names both a time and a price column. */
    static boolean namesColumns(Row row) {
        boolean time = false;
        boolean price = false;
        for (int column = 0; column < row.size(); column++) {
            Role role = Meaning.of(row.cell(column)).role();
            time |= role == Role.TIME || role == Role.START;
            price |= PRICES.contains(role);
        }
        return time && price && !RowKinds.holdsData(row);
    }

    /** How many of the row's cells are the names of columns; 0 if it holds data. */
    static int knownNames(Row row) {
        int known = 0;
        for (int column = 0; column < row.size(); column++) {
            known += Meaning.of(row.cell(column)).role() == Role.UNKNOWN ? 0 : 1;
        }
        return known == 0 || RowKinds.holdsData(row) ? 0 : known;
    }

    static boolean isWords(Row row) {
        Stamps stamps = new Stamps(DateOrder.DMY);
        return IntStream.range(0, row.size())
                .allMatch(column ->
                        stamps.kindOf(row.cell(column)) == Stamps.Kind.NONE || Decimals.isNumber(row.cell(column)));
    }

    static boolean isTickerRow(Row row, Row fields) {
        if (row.size() != fields.size() || row.filled() != fields.filled()) {
            return false;
        }
        List<Role> prices = IntStream.range(1, fields.size())
                .mapToObj(column -> Meaning.of(fields.cell(column)).role())
                .filter(PRICES::contains)
                .toList();
        boolean repeats = Set.copyOf(prices).size() < prices.size()
                && IntStream.range(1, row.filled())
                        .noneMatch(column -> row.cell(column).isEmpty());
        return labelOf(row) != ABSENT || (repeats && row.cell(0).isEmpty());
    }

    /** Where a row of tickers says that it is one: above the index, which stands at either side. */
    static int labelOf(Row row) {
        for (int column : new int[] {0, row.filled() - 1}) {
            if (TICKER_LABELS.contains(row.cell(column).toLowerCase(Locale.ROOT))) {
                return column;
            }
        }
        return ABSENT;
    }
}
