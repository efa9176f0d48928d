/* Explicit stages on two fields of CELLS nodes each, by vectors of the processor's full width. */
#include <stdlib.h>
#include <string.h>

#if defined __AVX512F__
#define LANES 8
#elif defined __AVX__
#define LANES 4
#else
#define LANES 2
#endif

#define INLINE static inline __attribute__((always_inline))

typedef double vector __attribute__((vector_size(8 * LANES), aligned(8), may_alias));
#define AT(pointer) (*(vector *)(pointer))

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

/* One pass over the grid, which the peer defines. */
INLINE void pass(struct stage s);

INLINE void rk4Step(double dt, double *y, double *p, double *q, double *sum) {
  pass((struct stage){FIRST, dt / 2, dt / 6, .in = y, .next = p, .sum = sum});
  pass((struct stage){MIDDLE, dt / 2, dt / 3, .in = p, .y = y, .next = q, .sum = sum});
  pass((struct stage){MIDDLE, dt, dt / 3, .in = q, .y = y, .next = p, .sum = sum});
  pass((struct stage){LAST, .b = dt / 6, .in = p, .next = y, .sum = sum});
}

/* Each state starts at its own place in a page, so that they do not collide in the cache. */
static double *createState(int index) {
  const size_t bytes = 2 * CELLS * sizeof(double) + 4096;
  return (double *)memset(aligned_alloc(4096, bytes), 0, bytes) + 8 + 72 * index;
}
