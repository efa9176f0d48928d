"""The two-dimensional Brusselator by SciPy's BDF with an exact sparse Jacobian.

Arguments: nodes along an axis, tolerance.
"""

import sys
import time

import numpy as np
from scipy import sparse
from scipy.integrate import BDF

n, tolerance = int(sys.argv[1]), float(sys.argv[2])
x, y = (axis.ravel() for axis in np.meshgrid(np.arange(n) / n, np.arange(n) / n))
second = sparse.diags([1.0, 1, -2, 1, 1], [1 - n, -1, 0, 1, n - 1], shape=(n, n))
diffusion = (0.1 * n * n * sparse.kronsum(second, second)).tocsr()
disc = 5.0 * ((x - 0.3) ** 2 + (y - 0.6) ** 2 <= 0.01)


def rates(state, source):
    u, v = np.split(state, 2)
    conversion = u * u * v
    return np.concatenate(
        [diffusion @ u + 1 + conversion - 4.4 * u + source, diffusion @ v + 3.4 * u - conversion]
    )


def jacobian(_, state):
    u, v = np.split(state, 2)
    blocks = [
        [diffusion + sparse.diags(2 * u * v - 4.4), sparse.diags(u * u)],
        [sparse.diags(3.4 - 2 * u * v), diffusion - sparse.diags(u * u)],
    ]
    return sparse.bmat(blocks, format="csc")


def advance(state, start, end, source):
    solver = BDF(
        lambda _, z: rates(z, source), start, state, end, rtol=tolerance, atol=tolerance, jac=jacobian
    )
    while solver.status == "running":
        solver.step()
    return solver.y


initial = np.concatenate([22 * y * (1 - y) ** 1.5, 27 * x * (1 - x) ** 1.5])
began = time.perf_counter()
final = advance(advance(initial, 0, 1.1, 0), 1.1, 11.5, disc)
sys.stdout.buffer.write(np.append(time.perf_counter() - began, final).tobytes())
