package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.genemix.analysis.meaning.Fetch;
import org.genemix.analysis.meaning.Organism;
import org.genemix.analysis.meaning.SetLibrary;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.net.Web;
import org.genemix.io.sets.GoAnnotations;
import org.genemix.io.sets.Ontology;
import org.genemix.io.text.FileSource;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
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

    private static byte[] packed(String text) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return packed.toByteArray();
    }

    private List<String> fetch(String organism, Server server, Map<String, String> environment) {
        return new Fetch(Organism.named(organism), Optional.of(server.address()))
                .into(SetLibrary.in(folder), new Web(environment, Duration.ofSeconds(5)), new Supervisor() {});
    }

    @Test
    void aCutDownloadOrAnErrorPageKeepsNothingAndSaysWhatToBring() throws IOException {
        byte[] gaf = packed(line("P1", "a", "", 2, "").repeat(50));
        try (var server = new Server()) {
            server.serve("/ontology/go-basic.obo", OBO.getBytes(StandardCharsets.UTF_8));
            server.serve("/annotations/gaf/RAT-mod.gaf.gz", Arrays.copyOf(gaf, 60));
            server.serve(
                    "/annotations/gaf/DROME-mod.gaf.gz",
                    "<html>Please sign in</html>".getBytes(StandardCharsets.UTF_8));
            server.responses.put("/annotations/gaf/CAEEL-mod.gaf.gz", Server.response("200 x", gaf, gaf.length + 9));
            Run.refused(
                    folder,
                    "gene-sets fetch rat --from " + server.address(),
                    server.address() + "/annotations/gaf/RAT-mod.gaf.gz",
                    "--yes");
            assertEquals(List.of(), server.requests);
            Map.of("mouse", "404", "rat", "truncated", "fly", "error page", "worm", "broke off")
                    .forEach((organism, cause) -> {
                        String message = assertThrows(InputException.class, () -> fetch(organism, server, Map.of()))
                                .getMessage();
                        assertTrue(message.contains(cause) && message.contains("bring these files"), message);
                    });
        }
        assertArrayEquals(new String[0], folder.toFile().list());
    }

    @Test
    void aProxyGetsItsPasswordAndNoMessageDoes() throws IOException {
        try (var server = new Server();
                var proxy = new Server()) {
            proxy.credentials = "ann:se@cret";
            proxy.serve("/ontology/go-basic.obo", OBO.getBytes(StandardCharsets.UTF_8));
            proxy.serve("/annotations/gaf/ECOLI-uniprot.gaf.gz", packed(line("P1", "a", "", 2, "")));
            String message = assertThrows(
                            InputException.class,
                            () -> fetch(
                                    "e-coli",
                                    server,
                                    Map.of("http_proxy", proxy.address().replace("//", "//ann:wrong@"))))
                    .getMessage();
            assertTrue(message.contains("refused your user name") && !message.contains("wrong"), message);
            assertEquals(
                    List.of(),
                    fetch("e-coli", server, Map.of("http_proxy", proxy.address().replace("//", "//ann:se%40cret@"))));
            assertEquals(List.of(), server.requests);
        }
    }

    @Test
    void anOrganismIsFetchedThroughRedirectsAndThenWorksOffline() throws IOException {
        byte[] gaf = packed(annotations());
        var library = SetLibrary.in(folder);
        try (var server = new Server()) {
            server.serve("/ontology/go-basic.obo", OBO.getBytes(StandardCharsets.UTF_8));
            server.serve("/moved", gaf);
            server.responses.put(
                    "/annotations/gaf/SCHPO-mod.gaf.gz", Server.response("302 x\r\nLocation: /moved", new byte[0], 0));
            List<String> warnings = fetch("fission-yeast", server, Map.of());
            assertTrue(warnings.size() == 1 && warnings.get(0).contains("Reactome"), warnings.toString());
        }
        StoredAnalysis stored = StoredAnalysis.read(folder.resolve("result"));
        Options named = Options.defaults().with(SetLibrary.ORGANISM, "fission-yeast");
        assertEquals(
                "repair",
                library.resolve(stored.result(), named)
                        .of(stored, new Supervisor() {})
                        .tests()
                        .headline()
                        .text("term", 0));
        assertEquals(
                "mine", library.add(Files.writeString(folder.resolve("mine.gmt"), "a\t\tx\ty\n"), Optional.empty()));
        library.remove("fission-yeast");
        assertEquals(Set.of("mine"), library.contents().keySet());
        assertTrue(assertThrows(InputException.class, () -> library.resolve(stored.result(), named))
                .getMessage()
                .contains("gene-sets fetch"));
    }

    @Test
    void namesAreAddedToAFinishedResultWhichKeepsItsIdentifiers() throws IOException {
        Planted.write(folder, 40, 2, 2);
        Run.edit(
                folder.resolve("expression.tsv"),
                rows -> IntStream.range(1, rows.size())
                        .forEach(row -> rows.get(row).set(0, String.format(Locale.ROOT, "ENSG%011d.7", row))));
        Planted.fit(folder, "--clusters 2");
        Files.write(
                folder.resolve("info"),
                Stream.concat(
                                Stream.of("#tax_id\tGeneID\tSymbol"),
                                IntStream.range(1, 31)
                                        .mapToObj(gene -> String.format(
                                                Locale.ROOT,
                                                "9606\t%d\tSYM%<d\t-\tOLD%<d\tEnsembl:ENSG%<011d\t1\t-\tprotein %<d\tprotein-coding",
                                                gene)))
                        .toList());
        assertTrue(Run.ok(folder, "annotate @result --annotation @info")
                .said()
                .contains("30 of the 40 genes, which go by Ensembl ids"));
        Result result = new ResultReader(folder.resolve("result")).result();
        assertEquals("human", Organism.of(result.names()).orElseThrow().name());
        assertTrue(Files.readAllLines(folder.resolve("result/tables/gene-list.tsv")).stream()
                .anyMatch(line -> line.startsWith("ENSG00000000003.7\tSYM3\t")));
        Files.writeString(
                folder.resolve("old.gmt"),
                IntStream.range(0, 15)
                        .mapToObj(half -> "OLD" + (2 * half + 1))
                        .collect(Collectors.joining("\t", "odd\t\t", "\n")));
        assertTrue(Run.ok(folder, "enrich @result --gene-sets @old.gmt")
                .said()
                .contains("15 of the 40 analysed genes matched"));
    }
}
