package io.daycurve.cli;

import picocli.CommandLine.Command;

@Command(name = "inspect", description = "Says how a price file is read.")
final class InspectCommand {}
