package io.daycurve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.joran.spi.JoranException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;

class LogFormatTest {

    @Test
    void aMessageCannotForgeALineOrDriveTheTerminal() throws JoranException {
        assertThat(render("XAO\r\n2024 ERROR forged\u001b[2J\u009b\u2028\u202e$1", null))
                .singleElement()
                .asString()
                .endsWith("WARN  Ticks: XAO\\r\\n2024 ERROR forged\\e[2J\\?\\?\\?$1");
    }

    @Test
    void norCanAnExceptionsMessage() throws JoranException {
        List<String> lines = render("failed", new IllegalStateException("XAO\n2024 ERROR forged\r\u001b[2J"));
        assertThat(lines.subList(1, lines.size()))
                .startsWith("    java.lang.IllegalStateException: XAO", "    2024 ERROR forged\\?\\?[2J")
                .allMatch(line -> line.startsWith("    "))
                .anyMatch(line -> line.contains("\tat io.daycurve.LogFormatTest"));
    }

    @Test
    @DisabledIfEnvironmentVariable(named = "DAYCURVE_LOG", matches = ".+")
    void onlyDaycurveSpeaksByDefaultAndOnStandardError() throws JoranException {
        LoggerContext context = configured("");
        assertThat(appender(context).getTarget()).isEqualTo("System.err");
        assertThat(context.getLogger("io.daycurve.streams").getEffectiveLevel()).isEqualTo(Level.INFO);
        for (String library : List.of("org.apache.kafka.clients.NetworkClient", "kafka.server", "org.eclipse.jetty")) {
            assertThat(context.getLogger(library).isWarnEnabled()).as(library).isFalse();
        }
    }

    @Test
    void theLevelCanBeRaisedExceptWhereRequestsWouldBePrinted() throws JoranException {
        LoggerContext context = configured("debug");
        assertThat(context.getLogger("io.daycurve.streams").isDebugEnabled()).isTrue();
        assertThat(context.getLogger("org.apache.kafka.streams").isDebugEnabled())
                .isTrue();
        assertThat(context.getLogger("org.eclipse.jetty.server").isDebugEnabled())
                .isFalse();
    }

    private static LoggerContext configured(String level) throws JoranException {
        LoggerContext context = new LoggerContext();
        if (!level.isEmpty()) {
            context.putProperty("DAYCURVE_LOG", level);
        }
        JoranConfigurator configurator = new JoranConfigurator();
        configurator.setContext(context);
        configurator.doConfigure(LogFormatTest.class.getResource("/logback.xml"));
        return context;
    }

    private static ConsoleAppender<ILoggingEvent> appender(LoggerContext context) {
        return (ConsoleAppender<ILoggingEvent>)
                context.getLogger(Logger.ROOT_LOGGER_NAME).getAppender("stderr");
    }

    private static List<String> render(String message, Throwable thrown) throws JoranException {
        LoggerContext context = configured("");
        LoggingEvent event =
                new LoggingEvent("", context.getLogger("io.daycurve.Ticks"), Level.WARN, message, thrown, null);
        return new String(appender(context).getEncoder().encode(event), UTF_8)
                .lines()
                .toList();
    }
}
