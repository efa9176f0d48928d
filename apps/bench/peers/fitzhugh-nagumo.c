/* A scroll ring of FitzHugh-Nagumo on N by N by N cells between walls without flux, by the
 * seven-point Laplacian and RK4. Each stage is one pass over memory, whose planes THREADS threads
 * share through OpenMP. Arguments: STEPS DT. N, a multiple of 16, is given to the compiler. */
#define PLANE (N * N)
#define CELLS (N * PLANE)

#include <math.h>

#include "peer.h"
#include "stages.h"

static const double SIDE = 64, RADIUS = 15, EPS = 0.3, BETA = 0.7, GAMMA = 0.5;

/* The distances to a row's four neighbours. At a wall, a row stands in for the one beyond. */
struct neighbours {
  long south, north, below, above;
};

/* `end` is -1 or 1 for the first or last vector of a row. */
INLINE void cells(struct stage s, long at, struct neighbours to, int end) {
  const double *centre = s.in + at, perArea = (N / SIDE) * (N / SIDE);
  const vector u = AT(centre), v = AT(centre + CELLS);
  vector west = AT(centre - 1), east = AT(centre + 1);
  if (end < 0) west[0] = centre[0];
  if (end > 0) east[LANES - 1] = centre[LANES - 1];
  const vector across = (AT(centre + to.south) + AT(centre + to.north)) +
                        (AT(centre + to.below) + AT(centre + to.above));
  const vector laplacian = (west + east) + across - 6 * u;
  update(s, at, u, perArea * laplacian + (u - u * u * u * (1.0 / 3) - v) * (1 / EPS));
  update(s, at + CELLS, v, EPS * (u + BETA - GAMMA * v));
}

INLINE void pass(struct stage s) {
#pragma omp for schedule(static)
  for (long k = 0; k < N; k++) {
    for (long j = 0; j < N; j++) {
      const long row = k * PLANE + j * N;
      const struct neighbours to = {j > 0 ? -N : 0, j < N - 1 ? N : 0, k > 0 ? -PLANE : 0,
                                    k < N - 1 ? PLANE : 0};
      cells(s, row, to, -1);
      for (long i = LANES; i < N - LANES; i += LANES) cells(s, row + i, to, 0);
      cells(s, row + N - LANES, to, 1);
    }
  }
}

static double centreOf(int cell) { return (cell + 0.5) * SIDE / N - SIDE / 2; }

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const int steps = atoi(argv[1]);
  const double dt = atof(argv[2]);
  double *state = createState(0), *p = createState(1), *q = createState(2), *sum = createState(3);

  for (int at = 0; at < CELLS; at++) {
    const double x = centreOf(at % N), y = centreOf(at / N % N), z = centreOf(at / PLANE);
    const double phase = atan2(2 * RADIUS * z, x * x + y * y + z * z - RADIUS * RADIUS);
    state[at] = 2 * cos(phase) - 0.4;
    state[at + CELLS] = sin(phase) - 0.4;
  }

  const double start = now();
#pragma omp parallel num_threads(THREADS)
  for (int step = 0; step < steps; step++) rk4Step(dt, state, p, q, sum);
  report(now() - start, state, 2 * CELLS);
  return 0;
}
