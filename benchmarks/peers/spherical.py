"""spherical.py MATRIX ITERATIONS: scikit-learn's EM. Prints the seconds, the iterations and the log-likelihood."""

import sys
import time
import warnings

import numpy
from sklearn.mixture import GaussianMixture

CLUSTERS = 12
values = numpy.ascontiguousarray(numpy.genfromtxt(sys.argv[1], delimiter="\t", skip_header=1)[:, 1:])
parts = [values[cluster::CLUSTERS] for cluster in range(CLUSTERS)]
mixture = GaussianMixture(
    CLUSTERS,
    covariance_type="spherical",
    tol=0,
    reg_covar=0,
    max_iter=int(sys.argv[2]),
    init_params="random",
    weights_init=[len(part) / len(values) for part in parts],
    means_init=[part.mean(axis=0) for part in parts],
    precisions_init=[1 / part.var(axis=0).mean() for part in parts],
)
warnings.simplefilter("ignore")
began = time.perf_counter()
mixture.fit(values)
print(time.perf_counter() - began, mixture.n_iter_, mixture.score(values) * len(values))
