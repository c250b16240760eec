package io.daycurve.feed;

import static io.daycurve.feed.Reading.tick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.daycurve.BadInputException;
import io.daycurve.feed.Finding.Level;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up prices in the layouts of real exports. In a row, {pattern} is the stamp and a capital letter a price. */
class LayoutsTest {
    private static final String[][] BARS = {
        {"100.25", "101.5", "99.75", "101.25"},
        {"101.5", "101.75", "100.25", "100.5"},
        {"100.75", "102.25", "100.5", "102"}
    };
    private static final Pattern FIELD = Pattern.compile("\\{([^}]*)}");

    private static String file(String header, String row) {
        StringBuilder text = new StringBuilder(header == null ? "" : header.replace("//", "\n") + "\n");
        for (int bar = 0; bar < BARS.length; bar++) {
            int index = bar;
            text.append(FIELD.matcher(row).replaceAll(field -> fill(field.group(1), index)))
                    .append('\n');
        }
        return text.toString().replace("→", "\t");
    }

    private static String fill(String field, int bar) {
        long start = tick("09:30", 1).stamp() + bar * 300_000L;
        double close = Double.parseDouble(BARS[bar][3]);
        return switch (field) {
            case "O", "H", "L", "C" -> BARS[bar]["OHLC".indexOf(field)];
            case "O,", "H,", "L,", "C," -> fill(field.substring(0, 1), bar).replace('.', ',');
            case "O9", "H9", "L9", "C9" -> "" + (long) (1e9 * Double.parseDouble(fill(field.substring(0, 1), bar)));
            case "B" -> "" + (close - 0.25);
            case "A" -> "" + (close + 0.25);
            case "V" -> "" + (7000 + 31_000 * bar);
            case "#" -> "" + bar;
            case "sec" -> "" + start / 1000;
            case "last ms" -> "" + (start + 299_999);
            case "iso" -> Instant.ofEpochMilli(start).toString();
            default ->
                DateTimeFormatter.ofPattern(field.replace("utc ", ""), Locale.US)
                        .withZone(ZoneId.of(field.startsWith("utc ") ? "UTC" : "America/New_York"))
                        .format(Instant.ofEpochMilli(start));
        };
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Yahoo | Datetime,Open,High,Low,Close,Adj Close,Volume | {yyyy-MM-dd HH:mm:ssxxx},{O},{H},{L},{C},9,{V}
            Yahoo, three rows | Price,Close,Open//Ticker,X,X//Datetime,, | {iso},{C},{O}
            Yahoo, index last | Open,Close,Price//X,X,Ticker//,,Datetime | {O},{C},{iso}
            dates as floats | date,time,open,close | {yyyyMMdd}.0,{Hmmss}.0,{O},{C}
            Polygon files | ticker,volume,open,close,high,low,window_start,transactions | X,{V},{O},{C},{H},{L},{sec}000000000,5
            Polygon API | v,vw,o,c,h,l,t,n | {V},100.9,{O},{C},{H},{L},{sec}000,5
            Interactive Brokers | ,date,open,high,low,close,volume,average,barCount | {#},{yyyyMMdd HH:mm:ss} US/Eastern,{O},{H},{L},{C},{V},100.9,5
            MetaTrader 5 | <DATE>→<TIME>→<OPEN>→<HIGH>→<LOW>→<CLOSE>→<TICKVOL>→<VOL>→<SPREAD> | {yyyy.MM.dd}→{HH:mm:ss}→{O}→{H}→{L}→{C}→{V}→0→2
            Stooq | <TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT> | X,5,{yyyyMMdd},{HHmmss},{O},{H},{L},{C},{V},0
            Stooq through a spreadsheet | <DATE>,<TIME>,<OPEN>,<CLOSE> | {yyyyMMdd},{Hmmss},{O},{C}
            Kibot | | {MM/dd/yyyy},{HH:mm},{O},{H},{L},{C},{V}
            FirstRate | | {yyyy-MM-dd HH:mm:ss},{O},{H},{L},{C},{V}
            TradeStation | "Date","Time","Open","High","Low","Close","Up","Down" | {MM/dd/yyyy},{HHmm},{O},{H},{L},{C},{V},4
            Databento | ts_event,rtype,publisher_id,instrument_id,open,high,low,close,volume,symbol | {sec}000000000,33,1,42,{O9},{H9},{L9},{C9},{V},X
            Alpaca | symbol,timestamp,open,high,low,close,volume,trade_count,vwap | X,{iso},{O},{H},{L},{C},{V},5,100.9
            Bloomberg | Security,X US Equity//Start,03/14/2024//Dates,Open,Close,Value,Volume | {M/d/yyyy h:mm:ss a},{O},{C},5000000,{V}
            Refinitiv summaries | #RIC,Alias Underlying RIC,Domain,Date-Time,GMT Offset,Type,Open,High,Low,Last,Volume | X,,Market Price,{iso},-4,Intraday 5Min,{O},{H},{L},{C},
            Refinitiv, older | #RIC,Date[G],Time[G],GMT Offset,Type,Open,Last | X,{dd-MMM-yyyy},{utc HH:mm:ss.SSS},-4,Intraday 5Min,{O},{C}
            Kraken | | {sec},{O},{H},{L},{C},{V},5
            Coinbase | | {sec},{L},{H},{O},{C},{V}
            Binance | | {sec}000,{O},{H},{L},{C},{V},{last ms},900000.5,5,1.5,2.5,0
            Binance with header | open_time,open,close,close_time | {sec}000,{O},{C},{last ms}
            CryptoDataDownload | Prices from an exchange//unix,date,symbol,open,high,low,close | {sec},{utc yyyy-MM-dd HH:mm:ss},X,{O},{H},{L},{C}
            Dukascopy | Gmt time,Open,High,Low,Close,Volume | {utc dd.MM.yyyy HH:mm:ss.SSS},{O},{H},{L},{C},{V}
            Investing | "Date","Price","Open","High","Low","Vol." | "{MMM d, yyyy HH:mm}","{C}","{O}","{H}","{L}","1.2K"
            pandas | ,open,high,low,close | {yyyy-MM-dd HH:mm:ss},{O},{H},{L},{C}
            R | "X.Open" "X.High" "X.Low" "X.Close" | "{yyyy-MM-dd HH:mm:ss}" {O} {H} {L} {C}
            aligned | date   time   open  close | {yyyy-MM-dd HH:mm}   {O}  {C}
            Chinese | 时间,开盘,收盘,最高,最低,成交量 | {yyyy/M/d H:mm},{O},{C},{H},{L},{V}
            Baostock | date,time,code,open,high,low,close | {yyyy-MM-dd},{yyyyMMddHHmmss}000,X,{O},{H},{L},{C}
            German | Datum;Uhrzeit;Eröffnung;Hoch;Tief;Schlusskurs | {dd.MM.yy};{HH:mm};{O,};{H,};{L,};{C,}
            unknown name for the close | time,open,high,low,settle | {iso},{O},{H},{L},{C}
            unknown language | Aika;Avaus;Ylin;Alin;Päätös | {d.M.yyyy H.mm};{O,};{H,};{L,};{C,}
            """)
    void barsGiveTheFirstOpenAndEachCloseAtItsEnd(String name, String header, String row) {
        Reading reading = Reading.of(file(header, row));

        assertThat(reading.ticks())
                .containsExactly(
                        tick("09:30", 100.25), tick("09:35", 101.25), tick("09:40", 100.5), tick("09:45", 102));
        assertThat(reading.findings()).allMatch(finding -> finding.level().compareTo(Level.NOTE) <= 0);
        assertThat(reading.said(Level.NOTE)).anyMatch(note -> note.contains("stamped at their start"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            clean | timestamp,symbol,price | {iso},X,{C}
            no header | | {iso},X,{C}
            reversed | PRICE , Symbol , TimeStamp | {C} , X , {iso}
            units in names | time_utc,price_usd | {utc yyyy-MM-dd HH:mm},{C}
            zone in a name | Time (UTC),Last (USD) | {utc yyyy-MM-dd HH:mm},{C}
            zone in a column | time,timezone,price | {utc yyyy-MM-dd HH:mm},UTC,{C}
            closes only | time,close,value | {iso},{C},{V}
            one unknown column | when,X,volume | {iso},{C},{V}
            row numbers | "","time","price" | "{#}","{iso}",{C}
            row numbers with no name | time,price | {#},{iso},{C}
            date as a midnight | date,time,price | {yyyy-MM-dd} 00:00:00,{HH:mm:ss},{C}
            quotes | time,ask,bid | {iso},{A},{B}
            MetaTrader 5 quotes | <DATE>→<TIME>→<BID>→<ASK>→<LAST>→<VOLUME> | {yyyy.MM.dd}→{HH:mm:ss.SSS}→{B}→{A}→0.00→0
            HistData | | {yyyyMMdd HHmmssSSS},{B},{A},0
            TrueFX | | X,{yyyyMMdd HH:mm:ss.SSS},{B},{A}
            Kibot trades | | {MM/dd/yyyy},{HH:mm:ss},{C},{B},{A},{V}
            Binance trades | | 400{#},{C},0.5,{V},{sec}000,True,True
            Kraken trades | | {sec},{C},0.5
            Polygon trades | ticker,conditions,participant_timestamp,price,sip_timestamp,size | X,"12,37",1710420000000000000,{C},{sec}000000000,5
            Databento trades | ts_recv,ts_event,action,price,size,symbol | {sec}000000500,{sec}000000000,T,{C9},5,X
            """)
    void tradesAndQuotesGiveOneTickAtEachStamp(String name, String header, String row) {
        Reading reading = Reading.of(file(header, row));

        assertThat(reading.ticks()).containsExactly(tick("09:30", 101.25), tick("09:35", 100.5), tick("09:40", 102));
        assertThat(reading.findings()).allMatch(finding -> finding.level().compareTo(Level.NOTE) <= 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,AAA,BBB        | {iso},{O},{C}            | --price-column
            time,price,price    | {iso},{O},{C}            | --price-column
            time,volume         | {iso},{V}                | --price-column
                                | {iso},{V},{C}            | --price-column
                                | {iso},{O},{C}            | --price-column
                                | {iso},400{#},{C}         | --price-column
            date,open,close     | 2024-03-1{#},{O},{C}     | daily bars
            date,hour,price     | {yyyy-MM-dd},1{#},{C}    | --time-column
            date,time,price     | 2024-03-14,3427{#},{C}   | --time-column
            time,symbol,price   | {iso},X,{C,}5,5          | decimal comma
            time,price          | 01/02/2024 {HH:mm},{C}   | --date-order dmy or --date-order mdy
            date;time;last      | {ddMMyy};{HHmmss};{C,}   | --date-order dmy or --date-order ymd
            time,price          | {iso},"1,23{#}"          | --decimal
            """)
    void whatCannotBeToldIsRefusedWithTheFlag(String header, String row, String remedy) {
        assertThatThrownBy(() -> Reading.of(file(header, row)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GBK          | 时间,成交量,价格
            windows-1251 | Время,Объем,Цена
            Shift_JIS    | 日時,出来高,終値
            """)
    void theCodePageIsTheOneInWhichTheHeaderMakesSense(String charset, String header) {
        byte[] bytes = file(header, "{iso},{O},{C}").getBytes(Charset.forName(charset));

        assertThat(Reading.of(bytes, Reading.AS_X).ticks()).startsWith(tick("09:30", 101.25));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Price,Close,Close,Open,Open//Ticker,A,B,A,B//Datetime,,,, | {iso},{C},{H},{O},{L}
            Ticker,A,A,B,B//Price,Open,Close,Open,Close//Datetime,,,, | {iso},{O},{C},{L},{H}
            ,Close,Close,Open,Open//,A,B,A,B                          | {iso},{C},{H},{O},{L}
            """)
    void aRowOfTickersGivesEachItsOwnColumns(String header, String row) {
        assertThat(Reading.withOwnSymbols(file(header, row)).ticks())
                .hasSize(8)
                .startsWith(
                        tick("A", "09:30", 100.25),
                        tick("B", "09:30", 99.75),
                        tick("A", "09:35", 101.25),
                        tick("B", "09:35", 101.5));
    }

    @Test
    void anUnknownColumnThatSortsThePricesIsNotPassedOver() {
        String text = file("time,arvopaperi,price", "{iso},A,{C}\n{iso},B,5{#}");

        assertThatThrownBy(() -> Reading.withOwnSymbols(text)).hasMessageContaining("--symbol-column 2");
    }

    @Test
    void amongQuotesAndTradesOnlyTheTradesCount() {
        Reading typed = Reading.of(file("time,type,value", "{iso},BID,{B}\n{iso},TRADE,{C}"));
        Reading apart = Reading.of(file("time,price,bid,ask", "{iso},,{B},{A}\n{iso},{C},,"));

        assertThat(typed.ticks()).containsExactly(tick("09:30", 101.25), tick("09:35", 100.5), tick("09:40", 102));
        assertThat(apart.ticks()).isEqualTo(typed.ticks());
        assertThat(apart.said(Level.NOTE)).anyMatch(note -> note.startsWith("3 rows skipped as quotes"));
    }

    @Test
    void aQuoteWithOneSideKeepsTheOther() {
        Reading reading = Reading.of("""
                time,bid,ask
                2024-03-14 10:00,,13
                2024-03-14 10:01,10,12
                2024-03-14 10:02,11,
                """);

        assertThat(reading.ticks()).containsExactly(tick("10:01", 11), tick("10:02", 11.5));
        assertThat(reading.said(Level.BAD_ROW)).singleElement().asString().startsWith("line 2:");
    }

    @Test
    void snapshotsThatCarryTheDaysOpenAreNotBars() {
        StringBuilder text = new StringBuilder("time,open,last,close\n");
        for (int minute = 10; minute < 30; minute++) {
            text.append("2024-03-14 10:" + minute + ",100," + (90 + minute) + ",99\n");
        }

        assertThat(Reading.of(text.toString()).ticks()).hasSize(20).startsWith(tick("10:10", 100));
    }
}
