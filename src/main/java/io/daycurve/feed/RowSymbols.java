package io.daycurve.feed;

import io.daycurve.curve.Tick;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Turns one file's symbol cells into numbers. */
final class RowSymbols {
    static final int BAD = -1;

    private final Symbols symbols;
    private final Report report;
    private boolean warnOfEncoding;
    private String lastCell = "";
    private int last = BAD;
    private String problem = "";

    RowSymbols(Symbols symbols, boolean encodingIsGuessed, Report report) {
        this.symbols = symbols;
        this.warnOfEncoding = encodingIsGuessed;
        this.report = report;
    }

    /** {@link #BAD} if the cell is no symbol; {@link #problem} then says why. */
    int numberOf(String cell) {
        if (last != BAD && cell.equals(lastCell)) {
            return last;
        }
        boolean ascii = Meaning.isAscii(cell);
        String name = Symbols.unescape(ascii ? cell : Normalizer.normalize(cell, Normalizer.Form.NFC));
        String flaw = flaw(name);
        if (flaw != null) {
            problem = flaw;
            return BAD;
        }
        if (!ascii && warnOfEncoding) {
            warnOfEncoding = false;
            report.add(
                    Finding.Level.DOUBT,
                    "the file is not UTF-8, and the encoding in which a symbol reads " + Report.quote(name)
                            + " is a guess; give --encoding, such as windows-1252, windows-1251, GBK or Shift_JIS");
        }
        lastCell = cell;
        last = symbols.numberOf(name);
        return last;
    }

    String problem() {
        return problem;
    }

    /** Null if the name can be a symbol. */
    static @Nullable String flaw(String name) {
        if (name.isBlank()) {
            return "there is no symbol";
        }
        if (name.indexOf(Encoding.UNDECODABLE) >= 0) {
            return "the symbol " + Report.quote(name) + " is not in the encoding of the rest; give --encoding";
        }
        Tick.Fault fault = new Tick(name, Tick.EARLIEST_STAMP, 1).fault(Long.MAX_VALUE);
        return fault == null ? null : Report.quote(name) + ": " + fault.detail();
    }
}
