"""Speed on one core, against the peers."""

import glob
import math
import time

from bench import classic, in_turn, pagmo, probe, scipy, show, show_ratio, skerry

POPULATION = 100
# Generations for Skerry, pagmo, and the slower peers: each takes a few seconds.
GENERATIONS = {30: (400_000, 50_000, 1500), 1000: (25_000, 1000, 100)}
TARGETS = {30: "8", 1000: "15"}


def rate(seconds_and_evaluations):
    seconds, evaluations = seconds_and_evaluations
    return evaluations / seconds


def our_rate(function, dimension, algorithm="de/rand/1/bin", **options):
    return skerry(classic(function, dimension), algorithm=algorithm, population=POPULATION,
                  evaluations=POPULATION * GENERATIONS[dimension][0], **options).rate


def de(turns):
    """DE/rand/1/bin against pagmo, SciPy and jMetal"""
    for dimension, (_, fast, slow) in GENERATIONS.items():
        for function in ("sphere", "rastrigin"):
            ours, *peers = in_turn(
                turns,
                lambda: our_rate(function, dimension),
                lambda: rate(pagmo("de", function, dimension, POPULATION, fast)),
                lambda: rate(scipy(function, dimension, POPULATION, slow // 3)),
                lambda: rate(probe("JMetalPeer", function, dimension, POPULATION, slow)))
            name = f"DE, {function}, D = {dimension}"
            show(f"{name}: evaluations a second", ours)
            for peer, rates, target in zip(("pagmo", "SciPy", "jMetal"), peers, (TARGETS[dimension], "", "")):
                show_ratio(f"{name}: times {peer}", ours, rates, target)


def length(turns):
    """How the lead over pagmo depends on a run's length, since the JVM compiles as it goes"""
    for evaluations in (100_000, 1_000_000, 10_000_000, 200_000_000):
        show_ratio(f"DE, sphere, D = 30, {evaluations:,} evaluations: times pagmo", *in_turn(
            turns,
            lambda: skerry(classic("sphere", 30), algorithm="de/rand/1/bin", population=POPULATION,
                           evaluations=evaluations).rate,
            lambda: rate(pagmo("de", "sphere", 30, POPULATION, min(evaluations // POPULATION, 100_000)))))


def adaptive(turns):
    """JADE and L-SHADE against our own DE/rand/1/bin"""
    for function in ("sphere", "rastrigin"):
        plain, jade, lshade = in_turn(turns, *[lambda name=name: our_rate(function, 1000, name)
                                               for name in ("de/rand/1/bin", "jade", "l-shade")])
        show_ratio(f"`jade` against DE, {function}, D = 1000", jade, plain, "0.7")
        show_ratio(f"`l-shade` against DE, {function}, D = 1000", lshade, plain, "0.7")


def auto(turns):
    """The time of auto against that of L-SHADE, where the objective costs almost nothing"""
    for function in ("sphere", "rosenbrock", "rastrigin"):
        problem = classic(function, 10) + "\nshift = true"
        show_ratio(f"`auto` against `l-shade`, shifted {function}, D = 10: time", *in_turn(
            turns, *[lambda name=name: skerry(problem, algorithm=name, evaluations=20_000_000).seconds
                     for name in ("auto", "l-shade")]), "at most 1.5")


def simd(turns):
    """The vector kernels on other JVMs and settings"""
    variants = {"-XX:UseAVX=2": {"java": "-XX:UseAVX=2"}, "scalar kernels": {"environment": {"SKERRY_SIMD": "off"}}}
    for home in glob.glob("/usr/lib/jvm/*-25-*")[:1]:
        variants["JDK 25"] = {"environment": {"JAVA_HOME": home}}
    for dimension in GENERATIONS:
        usual, *others = in_turn(turns, *[lambda options=options: our_rate("rastrigin", dimension, **options)
                                          for options in [{}, *variants.values()]])
        for name, rates in zip(variants, others):
            show_ratio(f"DE, rastrigin, D = {dimension}: {name} against the default", rates, usual)


def cma(turns):
    """A CMA-ES generation against pagmo and Commons Math"""
    for dimension, ours_for, peers_for in ((100, 15_000, 1000), (500, 1500, 60)):
        population = 4 + int(3 * math.log(dimension))
        ours, first, second = in_turn(
            turns,
            lambda: skerry(classic("sphere", dimension), algorithm="cma-es", population=population,
                           generations=ours_for).rate,
            lambda: rate(pagmo("cmaes", "sphere", dimension, population, peers_for)),
            lambda: rate(probe("CommonsMathPeer", dimension, population, peers_for)))
        show(f"`cma-es`, D = {dimension}: ms a generation", [1000 * population / each for each in ours])
        show_ratio(f"`cma-es`, D = {dimension}: times the faster of pagmo and Commons Math", ours,
                   map(max, first, second), "3")


def formula(turns):
    """A formula against a plain Java loop"""
    for function in ("rosenbrock", "rastrigin", "decay"):
        show_ratio(f"formula against Java loop, {function}: time",
                   *zip(*[probe("FormulaProbe", function) for _ in range(turns)]), "at most 2")


def allocation(turns):
    """Allocation in the generation loop"""
    for algorithm in ("de", "jade", "l-shade", "l-srtde", "es/comma", "pso", "cma-es", "sep-cma-es", "lm-ma-es"):
        for dimension in (100, 500 if algorithm == "cma-es" else 3000):
            show(f"`{algorithm}`, D = {dimension}: bytes allocated for each candidate",
                 probe("AllocationProbe", algorithm, dimension), "no growth with D")


def startup(turns):
    """A small problem from command to answer, against a SciPy script"""
    problem = ('minimize = "sum(i, 1, 4, 100 * (x[i+1] - x[i]^2)^2 + (1 - x[i])^2)"\n'
               "variables.x = { min = -5, max = 5, size = 5 }")

    def wall(work):
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    ours, theirs = in_turn(3 * turns,
                           lambda: wall(lambda: skerry(problem, "local[*]", algorithm="de", population=50, generations=199)),
                           lambda: wall(lambda: scipy("rosenbrock", 5, 50, 199)))
    show("10,000 evaluations from command to answer: seconds", ours)
    show_ratio("the same against a SciPy script: time", ours, theirs, "at most 2")


def surrogate(turns):
    """The surrogate's time to propose a batch"""
    for dimension, batch in ((10, 4), (10, 64), (30, 4), (30, 512)):
        show(f"`surrogate`, D = {dimension}, from 1,000 points on: seconds for a batch of {batch}",
             probe("SurrogateProbe", dimension, batch), "under 5" if batch == 512 else "under 1")


SECTIONS = [de, length, adaptive, auto, simd, cma, surrogate, formula, allocation, startup]
