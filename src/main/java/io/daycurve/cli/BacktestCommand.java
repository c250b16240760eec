package io.daycurve.cli;

import picocli.CommandLine.Command;

@Command(name = "backtest", description = "Scores the methods on price files, with no broker.")
final class BacktestCommand {}
