package io.daycurve.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeSet;
import org.apache.kafka.streams.TopologyDescription;
import org.junit.jupiter.api.Test;

class TopologyDiagramTest extends DriverTest {
    private static final Path PAGE = Path.of("topology-docs/topology.md");
    private static final String OPENING = "```mermaid\n";

    @Test
    void theManualsDiagramIsThatOfTheTopology() throws IOException {
        String page = Files.readString(PAGE);
        int start = page.indexOf(OPENING) + OPENING.length();
        int end = page.indexOf("```", start);
        String diagram = diagram(driver().topology.describe());
        if (Boolean.getBoolean("daycurve.rewrite")) {
            Files.writeString(PAGE, page.substring(0, start) + diagram + page.substring(end));
            return;
        }
        assertThat(page.substring(start, end))
                .as("the diagram in %s; mvn test -Dtest=TopologyDiagramTest -Ddaycurve.rewrite=true redraws it", PAGE)
                .isEqualTo(diagram);
    }

    @Test
    void theRefitAndTheUpdateShareATask() {
        assertThat(driver().topology.describe().subtopologies()).hasSize(1);
    }

    /** Sources and sinks are drawn as their topics. */
    private static String diagram(TopologyDescription description) {
        TreeSet<String> flows = new TreeSet<>();
        TreeSet<String> stores = new TreeSet<>();
        for (TopologyDescription.Subtopology part : description.subtopologies()) {
            for (TopologyDescription.Node node : part.nodes()) {
                node.successors().forEach(next -> flows.add("  " + shape(node) + " --> " + shape(next) + "\n"));
                if (node instanceof TopologyDescription.Processor processor) {
                    for (String store : processor.stores()) {
                        stores.add("  " + id(node.name()) + " -.- store_" + id(store) + "[(" + store + ")]\n");
                    }
                }
            }
        }
        return "flowchart LR\n" + String.join("", flows) + String.join("", stores);
    }

    private static String shape(TopologyDescription.Node node) {
        String topic = node instanceof TopologyDescription.Source source
                ? source.topicSet().iterator().next()
                : node instanceof TopologyDescription.Sink sink ? sink.topic() : null;
        return topic == null ? id(node.name()) + "[" + node.name() + "]" : id(topic) + "([" + topic + "])";
    }

    private static String id(String name) {
        return name.replaceAll("\\W", "_");
    }
}
