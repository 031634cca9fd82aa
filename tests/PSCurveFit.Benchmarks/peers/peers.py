"""SciPy on the benchmark's files, as its users would write it. Prints a line of JSON for each measurement."""
import glob
import json
import sys
import time
from typing import Callable

import numpy as np
import pandas as pd
from scipy.optimize import curve_fit, least_squares
from scipy.special import voigt_profile

part, folder = sys.argv[1:]
X_ERROR, Y_ERROR = 0.02, 0.05


def report(name: str, runs: int, fit: Callable[[], float]) -> None:
    times = []
    for _ in range(runs + 1):
        start = time.perf_counter()
        wssr = fit()
        times.append(time.perf_counter() - start)
    print(json.dumps({"Name": name, "Seconds": min(times[1:]), "Wssr": wssr}))


def wssr_of(model: Callable, x: np.ndarray, y: np.ndarray, start: list[float]) -> float:
    residuals = curve_fit(model, x, y, start, full_output=True)[2]["fvec"]
    return float(residuals @ residuals)


def read(name: str) -> np.ndarray:
    return pd.read_csv(f"{folder}/{name}.csv").to_numpy().T


def large(x, a, k, b, m, w, c, n, v):
    return a * np.exp(-k * x) + b * np.exp(-((x - m) ** 2) / w**2) + c * np.exp(-((x - n) ** 2) / v**2)


def decay(x, a, tau, c):
    return a * np.exp(-x / tau) + c


def with_x_errors(x: np.ndarray, y: np.ndarray) -> float:
    def residuals(p):
        falling = p[0] * np.exp(-x / p[1])
        return (falling + p[2] - y) / np.hypot(Y_ERROR, falling / p[1] * X_ERROR)

    return 2 * least_squares(residuals, [4, 2.5, 0.8], method="lm").cost


def from_logger() -> float:
    rows = pd.read_csv(f"{folder}/logger.csv", usecols=["Time", "Temperature"], parse_dates=["Time"])
    seconds = (rows["Time"] - rows["Time"][0]).dt.total_seconds().to_numpy()
    y = rows["Temperature"].to_numpy()
    return wssr_of(decay, seconds[~np.isnan(y)], y[~np.isnan(y)], [50, 1.5e5, 25])


def from_groups() -> float:
    groups = pd.read_csv(f"{folder}/groups.csv").groupby("Sample", sort=False)
    return sum(wssr_of(decay, rows["x"].to_numpy(), rows["y"].to_numpy(), [4, 2, 1]) for _, rows in groups)


if part == "logger":
    report("logger", 3, from_logger)
elif part == "groups":
    report("groups", 2, from_groups)
elif part == "files":
    report("large", 3, lambda: wssr_of(large, *read("large"), [94, 0.0105, 99, 63, 25, 71, 180, 20]))
    files = sorted(glob.glob(f"{folder}/batch2000/*.csv"))
    report("batch", 3, lambda: sum(wssr_of(decay, *np.loadtxt(f, delimiter=",", skiprows=1, unpack=True), [4, 2, 1]) for f in files))
else:
    for name, model, start in [
        ("damped-sine", lambda x, a, tau, w, p, c: a * np.exp(-x / tau) * np.sin(w * x + p) + c, [1.8, 3.5, 5.02, 0.4, 0.4]),
        ("power-law", lambda x, a, b, c: a * x**b + c, [2.5, 1.5, 0.5]),
        ("voigt", lambda x, a, m, s, g, c: a * voigt_profile(x - m, s, g) + c, [4, 4.9, 0.5, 0.2, 0.2]),
        ("piecewise", lambda x, m, c, a, tau: np.where(x < m, c, c + a * (1 - np.exp(-(x - m) / tau))), [3.2, 0.8, 2.5, 1.8]),
    ]:
        x, y = read(name)
        report(name, 5, lambda: wssr_of(model, x, y, start))
    x, y = read("errors-in-x")
    report("errors-in-x", 5, lambda: with_x_errors(x, y))
