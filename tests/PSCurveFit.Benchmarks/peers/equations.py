"""odeint with least_squares on the benchmark's equations. Prints a line of JSON for each."""
import json
import sys
import time
from typing import Callable

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import least_squares


def predation(y: np.ndarray, _: float, a: float, b: float, c: float, d: float) -> list[float]:
    hare, lynx = y
    return [a * hare - b * hare * lynx, c * hare * lynx - d * lynx]


def robertson(y: np.ndarray, _: float, k1: float, k2: float, k3: float) -> list[float]:
    a, b, c = y
    return [-k1 * a + k3 * b * c, k1 * a - k2 * b * b - k3 * b * c, k2 * b * b]


def report(name: str, solve: Callable[[np.ndarray, np.ndarray], np.ndarray], start: list[float], **options: float) -> None:
    table = np.loadtxt(f"{sys.argv[1]}/{name}.csv", delimiter=",", skiprows=1)
    times, measured, errors = np.r_[0, table[:, 0]], table[:, 1::2], table[:, 2::2]
    seconds = []
    for _ in range(10):
        began = time.perf_counter()
        fit = least_squares(lambda p: ((solve(p, times)[1:] - measured) / errors).ravel(), start, x_scale=start, **options)
        seconds.append(time.perf_counter() - began)
    print(json.dumps({"Name": name, "Seconds": min(seconds), "Wssr": 2 * fit.cost, "Solutions": fit.nfev + fit.njev * len(start)}))


report("predation", lambda p, t: odeint(predation, p[4:], t, args=tuple(p[:4])), [0.5, 0.025, 0.025, 0.9, 30, 5])
# At the defaults, the differences are mostly the solver's errors, and the fit ends far from the minimum.
report("robertson", lambda p, t: odeint(robertson, [1, 0, 0], t, args=tuple(p), atol=1e-12), [0.02, 1e7, 2e4], diff_step=1e-5)
