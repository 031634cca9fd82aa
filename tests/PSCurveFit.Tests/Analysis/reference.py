"""Writes reference.tsv: small data sets, and what lmfit and SciPy make of them. Run it from this folder."""
import lmfit
import numpy as np
from scipy import optimize, stats

random = np.random.default_rng(6)


def decay(x, a, tau, c): return a * np.exp(-x / tau) + c
def saturation(x, vm, km): return vm * x / (km + x)
def pair(x, a, s, b, t): return a * np.exp(-x / s) + b * np.exp(-x / t)
def logistic(x, a, b, c, d): return d + (a - d) / (1 + (x / c)**b)
def peak(x, h, m, w): return h * np.exp(-(x - m)**2 / (2 * w**2))


def write(key, numbers):
    print(key, ' '.join(repr(float(number)) for number in numbers), sep='\t', file=output)


def sample(name, x, y):
    x, y = np.round(x, 4), np.round(y, 4)
    write(f'{name} x', x)
    write(f'{name} y', y)
    return x, y


def profile(function, x, noise, **truth):
    name = function.__name__
    x, y = sample(name, x, function(x, **truth) + random.normal(0, noise, len(x)))
    parameters = lmfit.Parameters()
    for parameter, value in truth.items():
        parameters.add(parameter, value)
    minimizer = lmfit.Minimizer(lambda p: function(x, **p.valuesdict()) - y, parameters, xtol=1e-13, ftol=1e-13)
    for parameter, limits in lmfit.conf_interval(minimizer, minimizer.minimize(), sigmas=[0.95], maxiter=500).items():
        write(f'{name} {parameter}', [limits[0][1], limits[2][1]])


def losses():
    x = np.linspace(0, 10, 40)
    y = decay(x, 5, 2, 1) + random.normal(0, 0.1, len(x))
    y[[3, 11, 12, 30]] += [6, -3, 9, 4]
    x, y = sample('spiked', x, y)
    for name, loss in [('Huber', 'huber'), ('SoftL1', 'soft_l1'), ('Cauchy', 'cauchy')]:
        for suffix, most in [('', np.inf), (' bounded', 1.7)]:
            write(name + suffix, optimize.least_squares(
                lambda p: decay(x, *p) - y, [5, 1.5, 1], jac='cs', loss=loss, f_scale=0.15,
                bounds=(-np.inf, [np.inf, most, np.inf]), xtol=1e-15, ftol=1e-15, gtol=1e-15).x)

    x = np.arange(-10.0, 11)
    x, y = sample('counts', x, random.poisson(peak(x, 12, 0.5, 2.5)))
    best = optimize.minimize(lambda p: -stats.poisson.logpmf(y, peak(x, *p)).sum(), [12, 0.5, 2.5],
                             method='Nelder-Mead', options={'xatol': 1e-10, 'fatol': 1e-14})
    write('Poisson', [*best.x, 2 * (best.fun + stats.poisson.logpmf(y, y).sum())])


with open('reference.tsv', 'w', newline='\n') as output:
    profile(decay, np.linspace(0, 5, 12), 0.2, a=5, tau=2.5, c=1)
    profile(saturation, np.linspace(0.5, 6, 8), 0.3, vm=12, km=5)
    profile(pair, np.linspace(0, 12, 40), 0.04, a=3, s=0.8, b=2, t=4)
    profile(logistic, np.geomspace(0.3, 150, 10), 0.04, a=0.1, b=1.3, c=20, d=2.3)
    losses()
    for freedom in [1, 2, 7, 1000, 10**7]:
        write(f't {freedom}', stats.t.ppf([0.75, 0.975, 0.99995], freedom))

    x = np.linspace(0, 3, 14)
    x, y = sample('bent', x, 1 + 2 * x + 0.2 * x**2 + random.normal(0, 0.2, len(x)))
    line, parabola = (np.polyfit(x, y, degree, full=True)[1][0] for degree in (1, 2))
    ratio = (line - parabola) / (parabola / 11)
    aicc = np.array([14 * np.log(wssr / 14) + 2 * k * 14 / (14 - k - 1) for wssr, k in [(line, 3), (parabola, 4)]])
    write('bent F', [ratio, stats.f.sf(ratio, 1, 11), stats.chi2.sf((line - parabola) / 0.04, 1)])
    write('bent AICc', [aicc[0] - aicc[1], 1 / (1 + np.exp((aicc[1] - aicc[0]) / 2))])
