"""A neuron's phase response by the backward adjoint method, from a rough start.

Arguments: the model, the solver (lsoda for odeint, dop853 for solve_ivp), its tolerance, and the
number of phases. The answer is log(period), and then each field's response over its largest value.
Rates are scalar code with exact Jacobians, which is the fastest way to feed either solver.
"""

import sys
import time
from math import cosh, exp, expm1, log, sinh, tanh

import numpy as np
from scipy.integrate import odeint, solve_ivp

model, solver, tolerance, points = sys.argv[1], sys.argv[2], float(sys.argv[3]), int(sys.argv[4])
GOAL = 3e-7
TABLE_SIZE = 2000


def morris_lecar():
    def rates(_, state):
        v, w = state.tolist()
        u = (v - 12) / 17.4
        calcium = 2 * (1 + tanh((v + 1.2) / 18)) * (v - 120)
        return [
            (40 - calcium - 8 * w * (v + 80) - 2 * (v + 60)) / 5,
            ((1 + tanh(u)) / 2 - w) * cosh(u / 2) / 15,
        ]

    def transposed_product(state, z):
        v, w = state
        u = (v - 12) / 17.4
        m, gate, speed = tanh((v + 1.2) / 18), tanh(u), cosh(u / 2) / 15
        vv = -(2 * (1 + m) + (1 - m * m) * (v - 120) / 9 + 8 * w + 2) / 5
        wv = ((1 - gate * gate) * speed + ((1 + gate) / 2 - w) * sinh(u / 2) / 15) / 34.8
        return [vv * z[0] + wv * z[1], -1.6 * (v + 80) * z[0] - speed * z[1]]

    return rates, transposed_product, [-20, 0], 250


def hodgkin_huxley(current, sodium, potassium, start):
    def psi(u):
        """u/(exp(u) - 1), and its derivative."""
        if abs(u) < 1e-4:
            return 1 - u / 2 + u * u / 12, u / 6 - 0.5
        value = u / expm1(u)
        return value, value * ((1 - value) / u - 1)

    def rates(_, state):
        v, m, h, n = state.tolist()
        a, b = 2.5 - 0.1 * v, 1 - 0.1 * v
        ionic = 120 * m**3 * h * (v - sodium) + 36 * n**4 * (v - potassium) + 0.3 * (v - 10.559)
        return [
            current - ionic,
            (a / expm1(a) if a else 1) * (1 - m) - 4 * exp(-v / 18) * m,
            0.07 * exp(-v / 20) * (1 - h) - h / (exp(3 - 0.1 * v) + 1),
            0.1 * (b / expm1(b) if b else 1) * (1 - n) - 0.125 * exp(-v / 80) * n,
        ]

    def transposed_product(state, z):
        v, m, h, n = state
        zv, zm, zh, zn = z
        (alpha_m, slope_m), (psi_n, slope_n) = psi(2.5 - 0.1 * v), psi(1 - 0.1 * v)
        beta_m, beta_n = 4 * exp(-v / 18), 0.125 * exp(-v / 80)
        alpha_h, beta_h = 0.07 * exp(-v / 20), 1 / (exp(3 - 0.1 * v) + 1)
        return [
            -(120 * m**3 * h + 36 * n**4 + 0.3) * zv
            + (beta_m * m / 18 - 0.1 * slope_m * (1 - m)) * zm
            - (alpha_h * (1 - h) / 20 + 0.1 * beta_h * (1 - beta_h) * h) * zh
            + (beta_n * n / 80 - 0.01 * slope_n * (1 - n)) * zn,
            -360 * m * m * h * (v - sodium) * zv - (alpha_m + beta_m) * zm,
            -120 * m**3 * (v - sodium) * zv - (alpha_h + beta_h) * zh,
            -144 * n**3 * (v - potassium) * zv - (0.1 * psi_n + beta_n) * zn,
        ]

    return rates, transposed_product, start, 40


rates, transposed_product, start, first_span = {
    "morris-lecar": morris_lecar,
    "hodgkin-huxley-fold": lambda: hodgkin_huxley(11, 115, -40, [60, 0.5, 0.3, 0.5]),
    "hodgkin-huxley-bistable": lambda: hodgkin_huxley(41, 85.7, -11, [40, 0.62, 0.11, 0.59]),
}[model]()


def integrate(f, state, times, tol=tolerance):
    if solver == "lsoda":
        return odeint(f, state, times, tfirst=True, rtol=tol, atol=tol, mxstep=10**6)
    wanted = times if len(times) > 2 else None
    return solve_ivp(f, (0, times[-1]), state, "DOP853", wanted, rtol=tol, atol=tol).y.T


def to_peak(state):
    """Newton's method on dV/dt = 0. Returns the state there, and the time to it."""
    unit = [1.0] + [0.0] * (len(state) - 1)
    elapsed = 0
    while True:
        rate = np.array(rates(0, state))
        delay = -rate[0] / np.dot(transposed_product(state.tolist(), unit), rate)
        elapsed += delay
        if abs(delay) < 1e-6:
            return state + delay * rate, elapsed
        state = integrate(rates, state, [0, delay])[-1]


def has_settled(change, last_change):
    """The error that is left is the sum of the changes to come, which shrink geometrically."""
    ratio = min(change / last_change, 0.99)
    return change * ratio / (1 - ratio) < GOAL


def find_cycle():
    times = np.linspace(0, first_span, TABLE_SIZE)
    states = integrate(rates, np.array(start, float), times, 1e-6)
    v = states[:, 0]
    peaks = 1 + np.flatnonzero((v[1:-1] > v[:-2]) & (v[1:-1] >= v[2:]))
    period, swings = times[peaks[-1]] - times[peaks[-2]], np.ptp(states[peaks[-2] :], axis=0)
    state, last_change = to_peak(states[peaks[-1]])[0], 1e-300
    while True:
        following, delay = to_peak(integrate(rates, state, [0, period])[-1])
        # The response is some hundred times as sensitive as the cycle.
        change = 100 * np.max(np.abs(following - state) / swings)
        state, period = following, period + delay
        if has_settled(change, last_change):
            return state, period
        last_change = change


def adjoint_along(state, period):
    """The adjoint's rates in reversed time, on a table of cubics that is read without NumPy."""
    h = period / TABLE_SIZE
    x = integrate(rates, state, np.linspace(0, period, TABLE_SIZE + 1))
    d = h * np.array([rates(0, row) for row in x])
    rise = x[1:] - x[:-1]
    cubics = [x[:-1], d[:-1], 3 * rise - 2 * d[:-1] - d[1:], d[:-1] + d[1:] - 2 * rise]
    table = np.stack(cubics, axis=2).tolist()

    def adjoint(s, z):
        position = (period - s) / h % TABLE_SIZE
        row = int(position)
        u = position - row
        point = [a + u * (b + u * (c + u * e)) for a, b, c, e in table[row % TABLE_SIZE]]
        return transposed_product(point, z.tolist())

    return adjoint


def phase_response():
    state, period = find_cycle()
    adjoint = adjoint_along(state, period)
    rate = np.array(rates(0, state))
    z, last_change = rate / (rate @ rate), 1e-300
    times = np.linspace(0, period, points + 1)
    while True:
        curve = integrate(adjoint, z, times)
        curve /= curve[-1] @ rate
        change = np.max(np.abs(curve[-1] - z) / np.max(np.abs(curve), axis=0))
        z = curve[-1]
        # The curve of this period errs by as much as its start did.
        if change < GOAL * (1 - min(change / last_change, 0.99)):
            return period, curve[:0:-1]
        last_change = change


seconds = []
while len(seconds) < 2 or sum(seconds) < 0.3:
    began = time.perf_counter()
    period, curve = phase_response()
    seconds.append(time.perf_counter() - began)
answer = (curve / np.max(np.abs(curve), axis=0)).T.ravel()
sys.stdout.buffer.write(np.concatenate([[min(seconds), log(period)], answer]).tobytes())
