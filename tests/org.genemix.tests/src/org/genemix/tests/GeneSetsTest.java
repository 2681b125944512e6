package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.genemix.analysis.meaning.Enrichment;
import org.genemix.analysis.meaning.SetLibrary;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.result.ResultReader;
import org.genemix.io.sets.GoAnnotations;
import org.genemix.io.sets.Ontology;
import org.genemix.io.text.FileSource;
import org.genemix.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gene sets from the Gene Ontology's files, the library, and the folding of redundant sets. */
class GeneSetsTest {
    private static final String OBO = """
            format-version: 1.2
            data-version: releases/2026-01-01

            [Term]
            id: GO:0000001
            name: process

            [Term]
            id: GO:0000002
            name: repair
            alt_id: GO:0000012
            is_a: GO:0000001 ! process

            [Term]
            id: GO:0000003
            name: excision repair
            is_a: GO:0000002 {source="x"} ! repair

            [Term]
            id: GO:0000004
            name: gap filling
            relationship: part_of GO:0000003 ! excision repair

            [Term]
            id: GO:0000005
            name: regulation of repair
            is_a: GO:0000001
            relationship: regulates GO:0000002 ! repair

            [Term]
            id: GO:0000006
            name: obsolete mending
            is_obsolete: true
            replaced_by: GO:0000002

            [Typedef]
            id: part_of
            name: part of
            is_a: overlaps
            """;

    @TempDir
    Path folder;

    private static String line(String id, String symbol, String qualifier, int term, String synonyms) {
        return String.join(
                        "\t",
                        "DB",
                        id,
                        symbol,
                        qualifier,
                        String.format(Locale.ROOT, "GO:%07d", term),
                        "PMID:1",
                        "IDA",
                        "",
                        "P",
                        "",
                        synonyms,
                        "protein",
                        "taxon:1",
                        "20200101",
                        "DB",
                        "",
                        "")
                + "\n";
    }

    private Map<String, List<String>> sets(String gaf, Predicate<String> known) throws IOException {
        Ontology ontology =
                FileSource.read(Files.writeString(folder.resolve("go.obo"), OBO), Optional.empty(), Ontology::read);
        return FileSource.read(Files.writeString(folder.resolve("own.gaf"), gaf), Optional.empty(), GoAnnotations::read)
                .sets(ontology, known)
                .stream()
                .collect(Collectors.toMap(GmtFormat.GeneSet::name, GmtFormat.GeneSet::members));
    }

    @Test
    void annotationsAreCarriedUpIsAAndPartOfButNotRegulatesAndNeverWhenNegated() throws IOException {
        assertEquals(
                Map.of(
                        "GO:0000002 repair", List.of("a", "c", "d"),
                        "GO:0000003 excision repair", List.of("a"),
                        "GO:0000004 gap filling", List.of("a"),
                        "GO:0000005 regulation of repair", List.of("b")),
                sets(
                        "!gaf-version: 2.2\n" + line("1", "a", "involved_in", 4, "")
                                + line("2", "b", "involved_in", 5, "")
                                + line("2", "b", "NOT|involved_in", 3, "") + line("3", "c", "", 12, "")
                                + line("4", "d", "", 6, "")
                                + line("5", "e", "", 1, "") + line("6", "f", "", 99, ""),
                        name -> false));
    }

    @Test
    void aGeneGoesByTheNameThatTheResultHasButNotByAnAmbiguousOne() throws IOException {
        assertEquals(
                List.of("P1", "YAL2", "c", "d"),
                sets(
                                line("P1", "a", "", 2, "")
                                        + line("P2", "b", "", 2, "x|YAL2")
                                        + line("P3", "c", "", 2, "both")
                                        + line("P4", "d", "", 2, "both"),
                                Set.of("P1", "YAL2", "both")::contains)
                        .get("GO:0000002 repair"));
        assertTrue(assertThrows(
                        InputException.class, () -> sets(line("P1", "a", "", 2, "") + "DB\tP2\tb", name -> true))
                .getMessage()
                .contains("line 2"));
    }

    /** Annotates the genes of cluster 1 to "gap filling", and a tenth of all genes to "regulation of repair". */
    private String annotations() {
        Run.ok(folder, "simulate shape --genes 400 --out @");
        Run.ok(folder, "cluster @expression.tsv --samples @samples.tsv --out @result");
        var random = new Random(1);
        return new ResultReader(folder.resolve("result"))
                .genes().stream()
                        .map(gene -> (gene.cluster().equals("1") ? line("P" + gene.gene(), gene.gene(), "", 4, "") : "")
                                + (random.nextInt(10) == 0 ? line("P" + gene.gene(), gene.gene(), "", 5, "") : ""))
                        .collect(Collectors.joining("", "!gaf-version: 2.2\n", ""));
    }

    @Test
    void redundantTermsAreFoldedUnderTheBest() throws IOException {
        Files.writeString(folder.resolve("own.gaf"), annotations());
        Run.refused(folder, "enrich @result --gene-sets @own.gaf", "go-basic.obo");
        Files.writeString(folder.resolve("go.obo"), OBO);
        Run.ok(folder, "enrich @result --gene-sets @own.gaf");
        Result result = new ResultReader(folder.resolve("result")).result();
        assertEquals(Map.of("1", List.of("repair")), result.leadingSets());
        Table tests = result.table("enrichment").orElseThrow();
        assertEquals(
                List.of("", "GO:0000002 repair", "GO:0000002 repair", ""),
                IntStream.range(0, 4)
                        .mapToObj(row -> tests.text("foldedUnder", row))
                        .toList());
        assertTrue(result.notes().paragraph().contains("releases/2026-01-01"));
    }

    /** Answers on loopback with the file that a request's path names, or with 404. */
    private static ServerSocket serve(Map<String, byte[]> files) throws IOException {
        var server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        new Thread(() -> {
                    while (!server.isClosed()) {
                        try (Socket client = server.accept()) {
                            List<String> request = new BufferedReader(
                                            new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8))
                                    .lines()
                                    .takeWhile(line -> !line.isEmpty())
                                    .toList();
                            byte[] body = files.getOrDefault(request.get(0).split(" ", -1)[1], new byte[0]);
                            client.getOutputStream()
                                    .write(("HTTP/1.0 " + (body.length > 0 ? 200 : 404) + " x\r\nContent-Length: "
                                                    + body.length + "\r\n\r\n")
                                            .getBytes(StandardCharsets.UTF_8));
                            client.getOutputStream().write(body);
                        } catch (IOException closed) {
                            return;
                        }
                    }
                })
                .start();
        return server;
    }

    @Test
    void anOrganismIsFetchedOnlyWholeAndThenWorksOffline() throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(annotations().getBytes(StandardCharsets.UTF_8));
        }
        var library = SetLibrary.in(folder);
        var idle = new Supervisor() {};
        try (ServerSocket server = serve(Map.of(
                "/ontology/go-basic.obo", OBO.getBytes(StandardCharsets.UTF_8),
                "/annotations/gaf/SCHPO-mod.gaf.gz", packed.toByteArray(),
                "/annotations/gaf/RAT-mod.gaf.gz", Arrays.copyOf(packed.toByteArray(), 60),
                "/annotations/gaf/DROME-mod.gaf.gz", "<html>Please sign in</html>".getBytes(StandardCharsets.UTF_8)))) {
            String release = "http://127.0.0.1:" + server.getLocalPort();
            Run.refused(
                    folder,
                    "gene-sets fetch fission-yeast --from " + release,
                    release + "/annotations/gaf/SCHPO-mod.gaf.gz",
                    "--yes");
            Map.of("mouse", "404", "rat", "truncated", "fly", "nothing was kept")
                    .forEach((organism, cause) -> assertTrue(
                            assertThrows(InputException.class, () -> library.fetch(organism, release, idle))
                                    .getMessage()
                                    .contains(cause),
                            organism));
            assertEquals(0, library.folder().toFile().list().length);
            library.fetch("fission-yeast", release, idle);
        }
        Result result = new ResultReader(folder.resolve("result")).result();
        Options named = Options.defaults().with(Enrichment.GENE_SETS, "fission-yeast");
        assertEquals(
                "repair",
                Enrichment.of(result, library.resolve(named), idle).headline().text("term", 0));
        assertEquals("mine", library.add(Files.writeString(folder.resolve("mine.gmt"), "a\t\tx\ty\n")));
        library.remove("fission-yeast");
        assertEquals(Set.of("mine"), library.contents().keySet());
        assertTrue(assertThrows(InputException.class, () -> library.resolve(named))
                .getMessage()
                .contains("gene-sets fetch"));
    }
}
