"""SciPy's DE/rand/1/bin, vectorized. Takes FUNCTION DIMENSION POPULATION GENERATIONS; prints seconds and evaluations."""

import sys
import time

import numpy as np
from scipy.optimize import differential_evolution, rosen

FUNCTIONS = {
    "sphere": (100, lambda x: np.sum(x * x, axis=0)),
    "rastrigin": (5.12, lambda x: np.sum(x * x - 10 * np.cos(2 * np.pi * x) + 10, axis=0)),
    "rosenbrock": (5, rosen),
}

bound, function = FUNCTIONS[sys.argv[1]]
dimension, population, generations = map(int, sys.argv[2:5])
first = np.random.default_rng(1).uniform(-bound, bound, (population, dimension))
start = time.perf_counter()
result = differential_evolution(
    function, [(-bound, bound)] * dimension, strategy="rand1bin", mutation=0.5, recombination=0.9,
    maxiter=generations, init=first, tol=0, atol=-1, polish=False, seed=1, updating="deferred", vectorized=True)
print(time.perf_counter() - start, population * (result.nit + 1))
