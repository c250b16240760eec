<?xml version="1.0" encoding="UTF-8"?>
<!--
  Logs go to standard error; standard output is for results.
  DAYCURVE_LOG=error|warn|info|debug sets one level for Daycurve and its libraries alike.
-->
<configuration>
  <!-- Logback would print its own remarks to standard output. -->
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>

  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <!--
        Symbols come from outside and appear in messages and exceptions. So in a message a line feed becomes \n, a
        carriage return \r and an escape \e; every line of a stack trace is indented; and in both, any other control
        or invisible character becomes \?. Only a true log line starts at the margin.
      -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %replace(%replace(%replace(%replace(%msg){'\x0A', '\\n'}){'\x0D', '\\r'}){'\x1B', '\\e'}){'[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]', '\\?'}%n%replace(%replace(%ex){'(?!\x09|\x0D?\x0A)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]', '\\?'}){'(?md)^(?=.)', '    '}%nopex</pattern>
    </encoder>
  </appender>

  <logger name="io.daycurve" level="${DAYCURVE_LOG:-INFO}"/>

  <!-- Kafka retries what it can, and what it cannot reaches Daycurve as an exception, which is reported in one line. -->
  <logger name="kafka" level="${DAYCURVE_LOG:-OFF}"/>
  <logger name="org.apache.kafka" level="${DAYCURVE_LOG:-OFF}"/>
  <logger name="state.change.logger" level="${DAYCURVE_LOG:-OFF}"/>
  <!-- These hold the only account of a failing disk or a fatal fault in the local broker. -->
  <logger name="org.apache.kafka.server.fault" level="${DAYCURVE_LOG:-ERROR}"/>
  <logger name="org.apache.kafka.storage.internals.log.LogDirFailureChannel" level="${DAYCURVE_LOG:-ERROR}"/>

  <!-- Never raised: at debug level these print requests whole, with their tokens and passwords. -->
  <logger name="org.eclipse.jetty" level="ERROR"/>
  <logger name="kafka.request.logger" level="OFF"/>
  <logger name="kafka.network.RequestChannel" level="OFF"/>

  <!-- Javalin logs a busy port as an error before it throws. -->
  <logger name="io.javalin" level="${DAYCURVE_LOG:-OFF}"/>

  <root level="${DAYCURVE_LOG:-ERROR}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
