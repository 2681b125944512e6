"""How `genemix cluster` grows with a cohort's genes and samples, as whole processes in a heap of 1 GB."""
import os
import subprocess
import tempfile
import time

import numpy as np


def seconds(genes, samples):
    random = np.random.default_rng(1)
    sizes = np.geomspace(1000, 40, 30)
    module = random.choice(31, genes, p=np.r_[0.5, sizes / sizes.sum() / 2])
    strength = random.uniform(0.4, 0.9, (genes, 1)) * (module[:, None] > 0)
    values = 8 + 0.5 * (strength * random.normal(size=(31, samples))[module] + np.sqrt(1 - strength ** 2) * random.normal(size=(genes, samples)))
    with tempfile.TemporaryDirectory() as scratch:
        names = [f"P{number}" for number in random.choice(10 ** 8, samples, replace=False)]
        np.savetxt(f"{scratch}/cohort.tsv", np.c_[np.arange(genes), values], fmt=["g%d"] + ["%.3f"] * samples, delimiter="\t", header="\t".join(["gene", *names]), comments="")
        started = time.perf_counter()
        subprocess.run(["./genemix", "cluster", f"{scratch}/cohort.tsv", "--out", f"{scratch}/result", "--quiet"], check=True, stdout=subprocess.DEVNULL,
                       env={**os.environ, "GENEMIX_JAVA_OPTS": "-Xmx1g"})
        return time.perf_counter() - started


whole = seconds(20_000, 1000)
print(f"20,000 genes by 1,000 samples: {whole:.1f} s")
print(f"over a tenth of the genes: {whole / seconds(2000, 1000):.1f}")
print(f"over a tenth of the samples: {whole / seconds(20_000, 100):.1f}")
