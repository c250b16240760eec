package io.daycurve.cli;

import io.daycurve.feed.PriceFiles;
import io.daycurve.feed.TickSource;
import io.daycurve.market.Schedules;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how price files are read. */
final class FileOptions {
    @Option(names = "--symbol", paramLabel = "NAME", description = "The symbol of a file that names none.")
    private @Nullable String symbol;

    /** The value of {@code --symbol}. */
    @Nullable
    String symbol() {
        return symbol;
    }

    /** Reads the files, and says on {@code err} how. */
    TickSource open(List<String> files, Schedules schedules, PrintWriter err) {
        TickSource ticks = PriceFiles.read(files);
        err.println("Read " + ticks.total() + " ticks for " + schedules.usual());
        return ticks;
    }
}
