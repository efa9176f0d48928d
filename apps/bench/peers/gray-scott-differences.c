/* Gray-Scott on a periodic N by N grid, with the five-point Laplacian. Each stage is one pass over
 * memory that does the stencil, the reaction and the update, on aligned vectors of full width.
 * Arguments: euler|rk4 STEPS DT. N, a multiple of 16, is given to the compiler. */
#include <stdlib.h>
#include <string.h>

#include "peer.h"

#if defined __AVX512F__
#define LANES 8
#elif defined __AVX__
#define LANES 4
#else
#define LANES 2
#endif

#define CELLS (N * N)
#define INLINE static inline __attribute__((always_inline))

typedef double vector __attribute__((vector_size(8 * LANES), aligned(8), may_alias));
#define AT(pointer) (*(vector *)(pointer))

static const double SIDE = 2.5, DU = 2e-5, DV = 1e-5, FEED = 0.04, KILL = 0.06;

enum kind { EULER, FIRST, MIDDLE, LAST };

/* With f the rate at `in`: next = y + a f, and sum gathers y + (b f of each stage). */
struct stage {
  enum kind kind;
  double a, b;
  const double *in, *y;
  double *next, *sum;
};

INLINE void update(struct stage s, long at, vector here, vector f) {
  if (s.kind == EULER || s.kind == FIRST) AT(s.next + at) = here + s.a * f;
  if (s.kind == MIDDLE) AT(s.next + at) = AT(s.y + at) + s.a * f;
  if (s.kind == LAST) AT(s.next + at) = AT(s.sum + at) + s.b * f;
  if (s.kind == FIRST) AT(s.sum + at) = here + s.b * f;
  if (s.kind == MIDDLE) AT(s.sum + at) += s.b * f;
}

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
  for (long j = 0; j < N; j++) {
    const long row = j * N, south = j > 0 ? -N : CELLS - N, north = j < N - 1 ? N : N - CELLS;
    cells(s, row, south, north, -1);
    for (long i = LANES; i < N - LANES; i += LANES) cells(s, row + i, south, north, 0);
    cells(s, row + N - LANES, south, north, 1);
  }
}

/* Each state starts at its own place in a page, so that they do not collide in the cache. */
static double *createState(int index) {
  const size_t bytes = 2 * CELLS * sizeof(double) + 4096;
  return (double *)memset(aligned_alloc(4096, bytes), 0, bytes) + 8 + 72 * index;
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
  for (int step = 0; step < steps; step++) {
    if (euler) {
      pass((struct stage){EULER, .a = dt, .in = y, .next = p});
      double *old = y;
      y = p;
      p = old;
    } else {
      pass((struct stage){FIRST, dt / 2, dt / 6, .in = y, .next = p, .sum = sum});
      pass((struct stage){MIDDLE, dt / 2, dt / 3, .in = p, .y = y, .next = q, .sum = sum});
      pass((struct stage){MIDDLE, dt, dt / 3, .in = q, .y = y, .next = p, .sum = sum});
      pass((struct stage){LAST, .b = dt / 6, .in = p, .next = y, .sum = sum});
    }
  }
  report(now() - start, y, 2 * CELLS);
  return 0;
}
