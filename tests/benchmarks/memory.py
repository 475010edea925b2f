"""Large jobs, each in a process of its own, with that process's peak memory."""

import io
import multiprocessing
import resource
import sys
import time

from pike_core import LakeStock, Rule, equilibrium, project
from tests.benchmarks.models import median_time
from tests.support.simulated import as_bytes, assess, simulated_fish


def equilibria(count):
    side = round(count**0.5)
    rules = [Rule.between(30 + 40 * (each % side) / side, 71 + 50 * each / count) for each in range(count)]
    one_projection = median_time(lambda step: project(LakeStock(), rules[step], 150, 100))
    start = time.perf_counter()
    equilibrium(LakeStock(), rules, 150)
    return time.perf_counter() - start, peak_megabytes(), one_projection


def as_workbook(count):
    file = io.BytesIO()
    simulated_fish(count).to_excel(file, index=False, engine="xlsxwriter")
    return file.getvalue()


def survey(data):
    start = time.perf_counter()
    assess(data)
    return time.perf_counter() - start, peak_megabytes()


def peak_megabytes(who=resource.RUSAGE_SELF):
    return resource.getrusage(who).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def alone(job, argument):
    with multiprocessing.get_context("forkserver").Pool(1) as pool:
        return pool.apply(job, (argument,))


def measure():
    seconds, megabytes, one_projection = alone(equilibria, 10_000)
    yield "10,000 lake equilibria", "1.5 s, 500 MB", f"{seconds:.2f} s, {megabytes:.0f} MB"
    yield "The same per rule", "0.06 ms", f"{seconds / 10:.3f} ms"
    yield (
        "The same per rule, against a 100-year projection",
        "50 times as fast",
        f"{one_projection / seconds * 1e4:.0f} times",
    )
    more, megabytes, _ = alone(equilibria, 100_000)
    yield "100,000 lake equilibria", "12 times that time, 500 MB", f"{more / seconds:.1f} times, {megabytes:.0f} MB"
    seconds, megabytes = alone(survey, as_bytes(simulated_fish(100_000)))
    yield "100,000 simulated fish read from CSV and fitted", "5 s, 500 MB", f"{seconds:.2f} s, {megabytes:.0f} MB"
    more, megabytes = alone(survey, as_bytes(simulated_fish(400_000)))
    yield "400,000 such fish", "4 times that time", f"{more / seconds:.1f} times, {megabytes:.0f} MB"
    seconds, megabytes = alone(survey, as_workbook(100_000))
    yield "100,000 such fish from xlsx", "5 s, 500 MB", f"{seconds:.2f} s, {megabytes:.0f} MB"
