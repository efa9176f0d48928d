/* Gray-Scott on a periodic N by N grid, by Fourier modes and ETDRK4 (Cox and Matthews 2002), with
 * diffusion as the linear part. Transforms are real and measured; between two of them there is one
 * pass over memory. Arguments: STEPS DT. N is given to the compiler. With OpenMP, each of two
 * threads transforms one field. */
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "peer.h"

#define CELLS (N * N)
#define HALF (N / 2 + 1)
#define MODES (N * HALF)
#define CONTOUR_POINTS 16

static const double SIDE = 2.5, DIFFUSION[2] = {2e-5, 1e-5}, FEED = 0.04, KILL = 0.06;

/* Spectra hold real and imaginary parts in turn; weights hold one number for each mode. */
struct field {
  double *spectrum, *firstRate, *middleRates;
  /* A stage's spectrum, which the inverse transform destroys, and then the spectrum of its rate. */
  double *stage, *values;
  double *halfDecay, *halfWeight, *firstWeight, *middleWeight, *lastWeight;
};

static struct field fields[2];
static fftw_plan forward, inverse;

static double *zeros(size_t count) {
  return memset(fftw_alloc_real(count), 0, count * sizeof(double));
}

/* Means over a circle round z avoid cancellation (Kassam and Trefethen 2005). */
static void setWeights(struct field *f, int mode, double z, double dt) {
  f->halfDecay[mode] = exp(z / 2);
  for (int point = 0; point < CONTOUR_POINTS; point++) {
    const double complex r = z + cexp(I * M_PI * (point + 0.5) / CONTOUR_POINTS);
    const double complex e = cexp(r), cube = r * r * r;
    const double share = dt / CONTOUR_POINTS;
    f->halfWeight[mode] += share * creal((cexp(r / 2) - 1) / r);
    f->firstWeight[mode] += share * creal((e * (r * r - 3 * r + 4) - r - 4) / cube);
    f->middleWeight[mode] += share * creal(2 * (e * (r - 2) + r + 2) / cube);
    f->lastWeight[mode] += share * creal((e * (4 - r) - r * r - 3 * r - 4) / cube);
  }
}

static void setUp(struct field *f, double diffusion, double dt) {
  double **spectra[] = {&f->spectrum, &f->firstRate, &f->middleRates, &f->stage};
  double **weights[] = {&f->halfDecay, &f->halfWeight, &f->firstWeight, &f->middleWeight,
                        &f->lastWeight};
  f->values = zeros(CELLS);
  for (int i = 0; i < 4; i++) *spectra[i] = zeros(2 * MODES);
  for (int i = 0; i < 5; i++) *weights[i] = zeros(MODES);
  for (int mode = 0; mode < MODES; mode++) {
    const int mx = mode % HALF, row = mode / HALF, my = 2 * row > N ? row - N : row;
    setWeights(f, mode, -dt * diffusion * pow(2 * M_PI / SIDE, 2) * (mx * mx + my * my), dt);
  }
}

/* Turns each field's stage into values, and those into the reaction's, scaled for the transform. */
static void react(void) {
#pragma omp for schedule(static)
  for (int i = 0; i < 2; i++) {
    fftw_execute_dft_c2r(inverse, (fftw_complex *)fields[i].stage, fields[i].values);
  }
  double *u = fields[0].values, *v = fields[1].values;
#pragma omp for schedule(static)
  for (int row = 0; row < N; row++) {
#pragma GCC ivdep
    for (int cell = row * N; cell < (row + 1) * N; cell++) {
      const double uHere = u[cell], vHere = v[cell], conversion = uHere * vHere * vHere;
      u[cell] = (FEED * (1 - uHere) - conversion) * (1.0 / CELLS);
      v[cell] = (conversion - (FEED + KILL) * vHere) * (1.0 / CELLS);
    }
  }
}

/* Takes in the rate of stage `number`, and leaves the next stage in its place. */
static inline __attribute__((always_inline)) void advance(int number, const struct field f) {
  fftw_execute_dft_r2c(forward, f.values, (fftw_complex *)f.stage);
#pragma GCC ivdep
  for (int mode = 0; mode < MODES; mode++) {
    const double half = f.halfDecay[mode], weight = f.halfWeight[mode];
    for (int part = 0; part < 2; part++) {
      const int at = 2 * mode + part;
      const double start = f.spectrum[at], rate = f.stage[at];
      if (number == 0) f.firstRate[at] = rate;
      if (number == 1) f.middleRates[at] = rate;
      if (number <= 1) f.stage[at] = half * start + weight * rate;
      if (number == 2) {
        const double first = f.firstRate[at];
        f.stage[at] = half * (half * start + weight * first) + weight * (2 * rate - first);
        f.spectrum[at] = half * half * start + f.firstWeight[mode] * first +
                         f.middleWeight[mode] * (f.middleRates[at] + rate);
      }
      if (number == 3) f.spectrum[at] = f.stage[at] = start + f.lastWeight[mode] * rate;
    }
  }
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const int steps = atoi(argv[1]);
  for (int i = 0; i < 2; i++) setUp(&fields[i], DIFFUSION[i], atof(argv[2]));
  double *u = fields[0].values, *v = fields[1].values;
  /* Out of place measures a little faster than in place. */
  forward = fftw_plan_dft_r2c_2d(N, N, u, (fftw_complex *)fields[0].stage, FFTW_MEASURE);
  inverse = fftw_plan_dft_c2r_2d(N, N, (fftw_complex *)fields[0].stage, u, FFTW_MEASURE);

  for (int cell = 0; cell < CELLS; cell++) {
    const double dx = cell % N * SIDE / N - 1.2, dy = cell / N * SIDE / N - 1.3;
    const double bump = 1 / (1 + 80 * (dx * dx + 2 * dy * dy));
    u[cell] = (1 - bump / 2) / CELLS;
    v[cell] = bump / 4 / CELLS;
  }

  const double start = now();
  for (int i = 0; i < 2; i++) {
    fftw_execute_dft_r2c(forward, fields[i].values, (fftw_complex *)fields[i].stage);
    memcpy(fields[i].spectrum, fields[i].stage, 2 * MODES * sizeof(double));
  }
#pragma omp parallel num_threads(THREADS)
  for (int step = 0; step < steps; step++) {
#pragma GCC unroll 4
    for (int number = 0; number < 4; number++) {
      react();
#ifdef _OPENMP
      /* The same thread goes on to transform this field back, so it waits for no other. */
#pragma omp for schedule(static) nowait
      for (int i = 0; i < 2; i++) advance(number, fields[i]);
#else
      advance(number, fields[1]);
      advance(number, fields[0]);
#endif
    }
  }
  for (int i = 0; i < 2; i++) {
    fftw_execute_dft_c2r(inverse, (fftw_complex *)fields[i].stage, fields[i].values);
  }
  const double seconds = now() - start;

  double *answer = zeros(2 * CELLS);
  for (int i = 0; i < 2; i++) memcpy(answer + i * CELLS, fields[i].values, CELLS * sizeof(double));
  report(seconds, answer, 2 * CELLS);
  return 0;
}
