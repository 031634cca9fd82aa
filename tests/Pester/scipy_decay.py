"""SciPy's weighted fit of a*exp(-x/tau) + c to a CSV file of x, y and y's error, as JSON."""
import json
import sys

import numpy as np
from scipy import optimize, stats

x, y, sigma = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)


def model(x, a, tau, c):
    return a * np.exp(-x / tau) + c


def jacobian(x, a, tau, c):
    return np.column_stack([np.exp(-x / tau), a * x / tau**2 * np.exp(-x / tau), np.ones_like(x)])


values, covariance = optimize.curve_fit(model, x, y, [3, 1, 1], sigma, jac=jacobian, ftol=1e-15, xtol=1e-15)
errors = np.sqrt(np.diag(covariance))
wssr = np.sum(((y - model(x, *values)) / sigma) ** 2)
names = ["a", "tau", "c", "a_err", "tau_err", "c_err", "FIT_WSSR", "FIT_P", "covariance", "correlation"]
figures = [*values, *errors, wssr, stats.chi2.sf(wssr, len(x) - 3), covariance[1, 2], covariance[1, 2] / errors[1] / errors[2]]
print(json.dumps(dict(zip(names, figures))))
