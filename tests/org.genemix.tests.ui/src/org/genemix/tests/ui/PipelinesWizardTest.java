package org.genemix.tests.ui;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The wizard on public files that are not part of the project. Skipped where the folder ../shared is absent. */
class PipelinesWizardTest {
    private static final Path FILES = User.ROOT.resolveSibling("shared/formats/pipelines");

    @AfterEach
    void tidy() {
        User.tidy();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            salmon ~ 2,000 genes in 3 samples
            kallisto ~ 2,000 genes in 3 samples
            rsem ~ 500 genes in 6 samples
            star ~ 152 genes in 18 samples
            nf-core/SRP254919.salmon.merged.gene_counts.top1000cov.tsv ~ 1,000 genes in 6 samples
            sra/RawCountMatrix.txt ~ 3,765 genes in 56 samples
            genes.fpkm_tracking ~ 400 genes in 3 samples
            deseq2_with_counts.csv ~ 1,000 genes in 6 samples
            exampleanalysisres_short.csv ~ 100 genes in 9 samples
            maxquant-lfq/proteinGroups.txt.gz ~ 1,375 genes in 15 samples
            maxquant-tmt/proteinGroups.txt.gz ~ 1,054 genes in 16 samples
            krumsiek11_augmented_v0-8.h5ad ~ 11 genes in 640 samples
            example.h5ad ~ 100 genes in 50 samples
            10x ~ 507 genes in 1,107 samples
            """)
    void aDroppedFileIsReadAsOnTheCommandLine(String name, String size) {
        assumeTrue(Files.isDirectory(FILES));
        User.drop(FILES.resolve(name));
        Robot.sees(size);
    }
}
