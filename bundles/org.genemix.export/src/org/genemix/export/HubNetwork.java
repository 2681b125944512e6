package org.genemix.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.genemix.api.data.Vectors;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.view.Clustering;
import org.genemix.view.traits.Scores;

/** The hubs of each cluster and their closest links, as GraphML, which Cytoscape opens. */
record HubNetwork(Clustering clustering, int hubs) {
    /** All hubs correlate, so each keeps only its closest links. */
    private static final int LINKS = 4;

    private static final List<List<String>> KEYS = List.of(
            List.of("name", "node", "string"),
            List.of("gene", "node", "string"),
            List.of("cluster", "node", "string"),
            List.of("hub", "node", "int"),
            List.of("correlation", "node", "double"),
            List.of("weight", "edge", "double"));

    void write(Path file) throws IOException {
        try (Writer text = Files.newBufferedWriter(file)) {
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            out.writeStartDocument("UTF-8", "1.0");
            open(out, "graphml", "xmlns", "http://graphml.graphdrawing.org/xmlns");
            for (List<String> key : KEYS) {
                open(out, "key", "id", key.get(0), "for", key.get(1), "attr.name", key.get(0), "attr.type", key.get(2));
                out.writeEndElement();
            }
            open(out, "graph", "id", "hubs", "edgedefault", "undirected");
            for (String cluster : clustering.scores().clusters()) {
                List<Integer> genes =
                        clustering.scores().hubs(cluster).stream().limit(hubs).toList();
                nodes(out, cluster, genes);
                edges(out, genes);
            }
            out.writeEndDocument();
            out.flush();
        } catch (XMLStreamException fault) {
            throw new IOException(fault.getMessage(), fault);
        }
    }

    private void nodes(XMLStreamWriter out, String cluster, List<Integer> genes) throws XMLStreamException {
        Scores scores = clustering.scores();
        for (int gene : genes) {
            open(out, "node", "id", "n" + gene);
            data(out, "name", clustering.nameOf(gene));
            data(out, "gene", clustering.genes().get(gene).gene());
            data(out, "cluster", cluster);
            data(out, "hub", Decimals.exact(scores.rank(gene)));
            data(out, "correlation", Decimals.rounded(scores.correlation(gene), 4));
            out.writeEndElement();
        }
    }

    private void edges(XMLStreamWriter out, List<Integer> genes) throws XMLStreamException {
        List<double[]> directions = genes.stream()
                .map(clustering.scores()::direction)
                .map(Vectors::unit)
                .toList();
        var drawn = new HashSet<Set<Integer>>();
        for (int at = 0; at < genes.size(); at++) {
            int own = at;
            double[] links = directions.stream()
                    .mapToDouble(other -> Vectors.dot(directions.get(own), other))
                    .toArray();
            for (int other : IntStream.range(0, links.length)
                    .filter(place -> place != own)
                    .boxed()
                    .sorted(Comparator.comparingDouble(place -> -links[place]))
                    .limit(LINKS)
                    .toList()) {
                if (drawn.add(Set.of(own, other))) {
                    open(out, "edge", "source", "n" + genes.get(own), "target", "n" + genes.get(other));
                    data(out, "weight", Decimals.rounded(links[other], 4));
                    out.writeEndElement();
                }
            }
        }
    }

    /** @param attributes names and values in turn */
    private static void open(XMLStreamWriter out, String element, String... attributes) throws XMLStreamException {
        out.writeCharacters("\n");
        out.writeStartElement(element);
        for (int at = 0; at < attributes.length; at += 2) {
            out.writeAttribute(attributes[at], attributes[at + 1]);
        }
    }

    private static void data(XMLStreamWriter out, String key, String value) throws XMLStreamException {
        out.writeStartElement("data");
        out.writeAttribute("key", key);
        out.writeCharacters(Names.printable(value));
        out.writeEndElement();
    }
}
