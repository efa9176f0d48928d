/* Gray-Scott on a periodic N by N grid, with the five-point Laplacian. Each stage is one pass over
 * memory that does the stencil, the reaction and the update, on aligned vectors of full width.
 * Arguments: euler|rk4 STEPS DT. N, a multiple of 16, is given to the compiler. With OpenMP, THREADS
 * threads share the rows. */
#define CELLS (N * N)

#include "peer.h"
#include "stages.h"

static const double SIDE = 2.5, DU = 2e-5, DV = 1e-5, FEED = 0.04, KILL = 0.06;

/* The sum of the four neighbours. `end` is -1 or 1 for the first or last vector of a row. */
INLINE vector around(const double *centre, long south, long north, int end) {
  vector west = AT(centre - 1), east = AT(centre + 1);
  if (end < 0) west[0] = centre[N - 1];
  if (end > 0) east[LANES - 1] = centre[LANES - N];
  return (west + east) + (AT(centre + south) + AT(centre + north));
}

INLINE void cells(struct stage s, long at, long south, long north, int end) {
  const double perArea = (N / SIDE) * (N / SIDE);
  const vector u = AT(s.in + at), v = AT(s.in + at + CELLS);
  const vector uLaplacian = around(s.in + at, south, north, end) - 4 * u;
  const vector vLaplacian = around(s.in + at + CELLS, south, north, end) - 4 * v;
  const vector conversion = u * v * v;
  update(s, at, u, DU * perArea * uLaplacian - conversion + FEED * (1 - u));
  update(s, at + CELLS, v, DV * perArea * vLaplacian + conversion - (FEED + KILL) * v);
}

INLINE void pass(struct stage s) {
#pragma omp for schedule(static)
  for (long j = 0; j < N; j++) {
    const long row = j * N, south = j > 0 ? -N : CELLS - N, north = j < N - 1 ? N : N - CELLS;
    cells(s, row, south, north, -1);
    for (long i = LANES; i < N - LANES; i += LANES) cells(s, row + i, south, north, 0);
    cells(s, row + N - LANES, south, north, 1);
  }
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const int euler = strcmp(argv[1], "euler") == 0, steps = atoi(argv[2]);
  const double dt = atof(argv[3]);
  double *y = createState(0), *p = createState(1), *q = createState(2), *sum = createState(3);

  for (int at = 0; at < CELLS; at++) {
    const double dx = at % N * SIDE / N - 1.2, dy = at / N * SIDE / N - 1.3;
    const double bump = 1 / (1 + 80 * (dx * dx + 2 * dy * dy));
    y[at] = 1 - bump / 2;
    y[at + CELLS] = bump / 4;
  }

  const double start = now();
#pragma omp parallel num_threads(THREADS)
  for (int step = 0; step < steps; step++) {
    if (euler) {
      pass((struct stage){EULER, .a = dt, .in = step % 2 ? p : y, .next = step % 2 ? y : p});
    } else {
      rk4Step(dt, y, p, q, sum);
    }
  }
  report(now() - start, euler && steps % 2 ? p : y, 2 * CELLS);
  return 0;
}
