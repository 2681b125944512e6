"""Runs genemix beside its peers, and prints a table in Markdown. Name rows to run only those."""

import csv
import itertools
import json
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import namedtuple
from pathlib import Path

import numpy

HERE = Path(__file__).resolve().parent
TOP = HERE.parent.parent
DATA = Path(os.environ.get("GENEMIX_DATA", TOP.parent / "shared/data"))
SKELETON = Path(os.environ.get("GENEMIX_SKELETON", TOP.parent / "shared/skeleton"))
GENEMIX = Path(subprocess.check_output([TOP / "releng/product-folder"], text=True).strip()) / "genemix"
FIRST_RELEASE = "f3e9274"
ITERATIONS = 100
SEARCH = ["--structure", "E0-M1,E0-M3", "--clusters", "2..15"]
STANDARDISED = [DATA / "gse1297/expression.tsv", "--transform", "log2", "--scale", "standardize"]


class Run(namedtuple("Run", "seconds megabytes lines")):
    def figures(self, line=-1):
        return [float(word) for word in self.lines[line].split()]

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def run(*words, times=1, **variables):
    """A whole process; of several, the one with the median time. OpenBLAS picks its own best kernels and threads."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("OPENBLAS_", "OMP_"))}
    runs = []
    for _ in range(times):
        command = ["/usr/bin/time", "-o", "time", "-f", "%e %M", *map(str, words)]
        done = subprocess.run(command, capture_output=True, text=True, env=environment | variables, check=False)
        if done.returncode:
            sys.exit(f"{words} failed:\n{done.stderr}")
        seconds, kilobytes = map(float, Path("time").read_text().split())
        runs.append(Run(seconds, kilobytes / 1024, done.stdout.splitlines()))
    return sorted(runs)[times // 2]


def in_turn(times, *works):
    """The median run of each work. They take turns, so that a slow spell of the machine falls on all of them."""
    rounds = [[work() for work in works] for _ in range(times)]
    return [sorted(runs)[times // 2] for runs in zip(*rounds)]


def fit(*words, times=3, **variables):
    done = run(GENEMIX, "fit", *words, "--no-report", "--quiet", "--force", "--out", "result", times=times, **variables)
    return done, json.loads(Path("result/result.json").read_text())


def write(name, header, rows):
    with open(name, "w") as file:
        for cells in itertools.chain([header], rows):
            print("\t".join(map(str, cells)), file=file)
    return Path(name).resolve()


def prepared(*words):
    run(GENEMIX, "inspect", *words, "--write", "prepared.tsv", "--force")
    return Path("prepared.tsv").resolve()


def peer(task, *words, times=1):
    return run("Rscript", HERE / "peers.R", task, *words, times=times)


def row(work, ours, theirs, ratio, target):
    print(f"| {work} | {ours} | {theirs} | {ratio:.2f} | {target} |", flush=True)


def warm_fits(matrix):
    return run(TOP / "releng/run-flat", "benchmarks/src", "org.genemix.benchmarks.Iterations", matrix, ITERATIONS)


def cluster(matrix, sheet, *words, times=3, **variables):
    return run(GENEMIX, "cluster", matrix, "--samples", sheet, *words, "--force", "--out", "result", times=times, **variables)


def race():
    files = DATA / "human_t47d/expression.tsv", DATA / "human_t47d/samples.tsv"
    ours, reported, deseq, voom = in_turn(
        5,
        lambda: cluster(*files, "--no-report", times=1),
        lambda: cluster(*files, times=1),
        lambda: peer("deseq", *files),
        lambda: peer("voom", *files),
    )
    for theirs, name, target in (deseq, "DESeq2", "≥ 6"), (voom, "limma-voom", "≥ 1"):
        row("raw counts to clusters", ours, f"{name} and k-means {theirs}", theirs.seconds / ours.seconds, target)
    row("the same with the report, against without", reported, ours, reported.seconds / ours.seconds, "≤ 1.5")


def scale():
    def counts(genes, replicates):
        """Ten groups. Half of the genes follow one of six curves, and the rest are flat."""
        draw = numpy.random.default_rng(1)
        groups = numpy.repeat(range(10), replicates)
        curves = numpy.vstack([draw.normal(0, 0.6, (6, 10)), numpy.zeros((6, 10))])
        logs = curves[draw.integers(12, size=genes)] + draw.normal(5, 1.5, (genes, 1))
        values = draw.poisson(draw.gamma(25, numpy.exp(logs[:, groups]) / 25))
        write("counts.tsv", ["gene", *(f"s{at}" for at in range(len(groups)))], ([f"g{gene}", *own] for gene, own in enumerate(values.tolist())))
        write("sheet.tsv", ["sample", "group"], ([f"s{at}", f"g{group}"] for at, group in enumerate(groups)))
        return cluster("counts.tsv", "sheet.tsv", "--no-report", times=1, GENEMIX_JAVA_OPTS="-Xmx1g")

    few = counts(20_000, 3)
    for name, many in ("genes", counts(200_000, 3)), ("samples", counts(20_000, 30)):
        row(f"`cluster` on ten times the {name} of 20,000 × 30, in a 1 GB heap", many, few, many.seconds / few.seconds, "≤ 11")


def subjects():
    def trial(people):
        """Two arms at four visits. Half of the genes follow one of six profiles, and subjects differ in all."""
        draw, genes = numpy.random.default_rng(1), 20_000
        who, visit = numpy.divmod(range(4 * people), 4)
        profiles = numpy.vstack([draw.normal(0, 0.4, (6, 8)), numpy.zeros((6, 8))])[draw.integers(12, size=genes)]
        logs = profiles[:, who % 2 * 4 + visit] + draw.normal(5, 1.5, (genes, 1)) + draw.normal(0, 0.3, (genes, people))[:, who]
        values = draw.poisson(draw.gamma(25, numpy.exp(logs) / 25))
        names = [f"s{at}" for at in range(len(who))]
        rows = ([name, f"P{person:03}", ("placebo", "drug")[person % 2], 4 * week] for name, person, week in zip(names, who, visit))
        return (
            write(f"trial-{people}.tsv", ["gene", *names], ([f"g{gene}", *own.tolist()] for gene, own in enumerate(values))),
            write(f"sheet-{people}.tsv", ["sample", "patient", "arm", "week"], rows),
        )

    def ours(files, *words):
        done = cluster(*files, "--no-report", *words, times=1, GENEMIX_JAVA_OPTS="-Xmx3g")
        assert ("subject" in json.loads(Path("result/result.json").read_text())["options"]) != bool(words)
        return done

    few, many = trial(40), trial(400)
    related, independent, large = in_turn(3, lambda: ours(few), lambda: ours(few, "--ignore-column", "patient"), lambda: ours(many))
    row("20,000 genes of 40 subjects at 4 visits, against no subjects", related, independent, related.seconds / independent.seconds, "≤ 2")
    row("ten times the subjects", large, related, large.seconds / related.seconds, "≤ 15")
    theirs = peer("blocked", *few)
    row("the 40 subjects", related, f"limma's duplicateCorrelation and k-means {theirs}", theirs.seconds / related.seconds, "≥ 20")
    # Java's compiler is set as the product's launcher sets it.
    tuning = " ".join(re.search('tuning="([^"]*)"', GENEMIX.read_text())[1].split())
    alone = (run(TOP / "releng/run-flat", "benchmarks/src", "org.genemix.benchmarks.SubjectTests", *few, JDK_JAVA_OPTIONS=tuning) for _ in range(3))
    tests = sorted(done.figures()[0] for done in alone)[1]
    row("their tests alone, from counts in memory", f"{tests:.2f} s", f"{theirs.figures()[0]:.2f} s", theirs.figures()[0] / tests, "≥ 20")


def with_gaps(matrix):
    """A copy with one cell missing in four genes of five, and its header."""
    header, *rows = (line.split("\t") for line in matrix.read_text().splitlines())
    draw = random.Random(1)
    for cells in rows:
        if draw.random() < 0.8:
            cells[draw.randrange(1, len(cells))] = "NA"
    return write("gaps.tsv", header, rows), header


def gaps():
    """The arrays and the liver data, complete and with gaps; and the arrays in groups of equal or unequal size."""
    gapped, header = with_gaps(STANDARDISED[0])
    for name, groups in ("equal", [at // 5 for at in range(30)]), ("unequal", numpy.repeat(range(6), [2, 3, 5, 6, 6, 8])):
        write(f"{name}.tsv", ["sample", "group"], zip(header[1:], (f"g{group}" for group in groups)))

    def compare(work, other, complete):
        row(work, other, complete, other.seconds / complete.seconds, "≤ 1.5")

    def search(matrix, *words):
        return fit("lmm-mixture", matrix, *STANDARDISED[1:], *SEARCH, *words)[0]

    compare("`cluster`, a missing cell in most genes against none", *(cluster(matrix, "equal.tsv", "--no-report") for matrix in (gapped, STANDARDISED[0])))
    compare("`lmm-mixture`, the same", search(gapped), search(STANDARDISED[0]))
    compare("`lmm-mixture`, unequal replicates against equal", *(search(STANDARDISED[0], "--samples", f"{name}.tsv", "--group", "group") for name in ("unequal", "equal")))
    liver, sheet = DATA / "liver_toxicity/expression.tsv", DATA / "liver_toxicity/samples.tsv"
    matrices = with_gaps(liver)[0], liver
    for model, *words in ("clusreg", "--trait", "ALT,ALP", "--covariate", "time"), ("random-effects", "--group", "group", "--clusters", "2..12"):
        compare(f"`{model}`, a missing cell in most genes against none", *(fit(model, matrix, "--samples", sheet, *words)[0] for matrix in matrices))


def effects():
    os.mkdir("first")
    subprocess.run(["tar", "-x", "-C", "first"], input=subprocess.check_output(["git", "-C", TOP, "archive", FIRST_RELEASE]), check=True)
    run("first/genemix", "list")
    timed = []
    for command in GENEMIX, "first/genemix":
        data = [DATA / "liver_toxicity/expression.tsv", "--samples", DATA / "liver_toxicity/samples.tsv", "--group", "group"]
        done = run(command, "fit", "random-effects", *data, "--no-report", "--force", "--out", "result")
        candidates = list(csv.DictReader(Path("result/candidates.tsv").read_text().splitlines(), delimiter="\t"))
        timed.append((done.seconds, f"{done}, {sum(own['converged'] == 'true' for own in candidates)} of {len(candidates)} candidates converged"))
    row("`random-effects` on the liver data", timed[0][1], f"the first release {timed[1][1]}", timed[1][0] / timed[0][0], "≥ 3")


def reading():
    values = numpy.random.default_rng(1).uniform(4, 14, (60_000, 500))
    matrix = write("wide.tsv", ["gene", *(f"s{at:03}" for at in range(500))], ([f"g{gene:05}", *map("{:.4f}".format, own)] for gene, own in enumerate(values)))
    ours = run(GENEMIX, "inspect", matrix, times=3)
    for name, script, target in (
        ("`read.delim`", "read.delim('wide.tsv', colClasses = c('character', rep('numeric', 500)))", "≥ 3"),
        ("`data.table::fread`", f"data.table::fread('wide.tsv', nThread = {os.cpu_count()})", ""),
    ):
        theirs = run("Rscript", "-e", f"stopifnot(nrow({script}) == 60000)", times=3)
        row("`inspect` on 60,000 × 500 values", ours, f"{name} {theirs}", theirs.seconds / ours.seconds, target)


def iteration():
    matrix = prepared(*STANDARDISED)
    cells = 12 * (len(matrix.read_text().splitlines()) - 1)

    def pace(done, line=-1):
        seconds, iterations, likelihood = done.figures(line)[:3]
        nanoseconds = 1e9 * seconds / iterations / cells
        return nanoseconds, f"{nanoseconds:.1f} ns, ln L {likelihood:,.0f}"

    ours = pace(warm_fits(matrix), -2)
    sklearn = pace(run(sys.executable, HERE / "spherical.py", matrix, ITERATIONS, times=3))
    mclust = pace(peer("iterations", matrix, ITERATIONS))
    row("an EM iteration, for each gene and cluster", ours[1], f"scikit-learn {sklearn[1]}; mclust {mclust[1]}", min(sklearn, mclust)[0] / ours[0], "≥ 10")


def search():
    matrix = prepared(*STANDARDISED)
    ours, theirs = in_turn(3, lambda: fit("lmm-mixture", *STANDARDISED, *SEARCH, times=1)[0], lambda: peer("search", matrix))
    result = json.loads(Path("result/result.json").read_text())
    row("the search, K = 2..15", f"{ours}, BIC {result['criteria']['bic']:,.0f}", f"mclust {theirs}, BIC {theirs.figures()[1]:,.0f}", theirs.seconds / ours.seconds, "≥ 4")


def regression():
    matrix, sheet = DATA / "liver_toxicity/expression.tsv", DATA / "liver_toxicity/samples.tsv"
    ours, result = fit("clusreg", matrix, "--samples", sheet, "--trait", "ALP", "--clusters", 3)
    theirs = peer("regression", matrix, sheet)
    likelihood, converged = theirs.figures()
    state = ["not converged", "converged"]
    row(
        "`clusreg`, K = 3",
        f"{ours}, ln L {result['logLikelihood']:,.0f}, {state[result['converged']]}",
        f"flexmix {theirs}, ln L {likelihood:,.0f}, {state[int(converged)]}",
        theirs.seconds / ours.seconds,
        "≥ 50",
    )


def counts():
    sheet = DATA / "fission_counts/samples.tsv"
    data = [DATA / "fission_counts/expression.tsv", "--samples", sheet, "--where", "group=wt_0,wt_15,wt_30,wt_60,wt_120"]
    theirs = peer("counts", prepared(*data), sheet)
    first = theirs.figures()[0]
    for observation, target in ("poisson", "≥ 100"), ("negative-binomial", "≥ 50"):
        ours, result = fit("gamma-ranking", *data, "--group", "time", "--observation", observation)
        against = f"EBSeq's first iteration {first:.0f} s, {theirs.megabytes:.0f} MB"
        row(f"gamma ranking, `{observation}`", f"{ours}, gap {result['optimalityGap']:.4f}", against, first / ours.seconds, target)


def dispersions():
    run(GENEMIX, "simulate", "gamma-ranking", "--preset", "eight-groups", "--out", "eight")
    data = ["eight/expression.tsv", "--samples", "eight/samples.tsv", "--group", "group", "--dispersion"]
    shared, own = (fit("gamma-ranking", *data, kind, times=1, GENEMIX_JAVA_OPTS="-Xmx2g")[0] for kind in ("shared", "per-gene"))
    row("eight groups, `--dispersion per-gene` against `shared`, in a 2 GB heap", own, shared, own.seconds / shared.seconds, "≤ 4")


def start():
    shutil.copytree(SKELETON, "skeleton", copy_function=shutil.copy)
    run("chmod", "-R", "u+w", "skeleton")
    run(TOP / "build", "-B", "-q", "-f", "skeleton", "-DskipTests", "package")
    launcher = next(Path("skeleton").glob("releng/*/target/products/*/linux/gtk/*/example-cli"))
    theirs = run("sh", launcher, times=9)
    ours = run(GENEMIX, "list", times=9)
    row("start to first output", ours, f"a bare Equinox product {theirs}", theirs.seconds / ours.seconds, "≥ 1")


def simulated(genes):
    """Eight clusters that overlap, in 24 samples."""
    draw = random.Random(1).gauss
    centres = [[draw(0, 0.5) for _ in range(24)] for _ in range(8)]
    rows = ([f"g{gene}", *(f"{draw(mean, 1):.4f}" for mean in centres[gene % 8])] for gene in range(genes))
    return write(f"{genes}.tsv", ["gene", *(f"s{sample}" for sample in range(24))], rows)


def genes():
    few, many = (fit("lmm-mixture", simulated(count), *SEARCH, times=1, GENEMIX_JAVA_OPTS="-Xmx1g")[0] for count in (30_000, 300_000))
    row("300,000 genes against 30,000, in a 1 GB heap", many, few, many.seconds / few.seconds, "≤ 12")


def threads():
    matrix = simulated(300_000)
    warm = warm_fits(matrix)
    both, one = warm.figures(-2), warm.figures(-1)
    target = f"≥ 1.7; pure arithmetic {one[3] / both[3]:.2f}"
    row("all threads against one: a fit of 300,000 genes, warm", f"{both[0]:.2f} s", f"{one[0]:.2f} s", one[0] / both[0], target)
    for name, data, times in ("300,000 genes", [matrix], 1), ("the arrays", STANDARDISED, 3):
        both, one = (fit("lmm-mixture", *data, *SEARCH, "--threads", count, times=times)[0] for count in (os.cpu_count(), 1))
        row(f"the search of {name}", both, one, one.seconds / both.seconds, "≥ 1.7")


ROWS = {work.__name__: work for work in (race, scale, subjects, gaps, effects, reading, iteration, search, regression, counts, dispersions, start, genes, threads)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(ROWS):
        sys.exit("The rows are: " + ", ".join(ROWS))
    if not DATA.is_dir():
        sys.exit(f"There is no folder {DATA}. Set GENEMIX_DATA to the one with human_t47d, gse1297, liver_toxicity and fission_counts.")
    with tempfile.TemporaryDirectory() as work:
        os.chdir(work)
        run(GENEMIX, "list")
        print("| work | genemix | against | ratio | target |\n|---|---|---|---|---|")
        for name in sys.argv[1:] or ROWS:
            ROWS[name]()
