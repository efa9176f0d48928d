/* The two-dimensional Brusselator by CVODE: BDF with preconditioned GMRES and exact Jacobian
 * products. Arguments: the tolerance. The preconditioner inverts the diffusion by FFT,
 * which a periodic box allows; -DPLAIN=1 does without. */
#include "peer.h"
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <fftw3.h>

#define N NODES /* only now: SUNDIALS uses the name in its headers */
#define CELLS (N * N)
static const double WEIGHT = 0.1 * N * N, SWITCH_ON = 1.1, END = 11.5;
static double source[CELLS];

static void diffuse(const double *restrict w, double *restrict out) {
  for (int j = 0; j < N; j++) {
    const double *row = w + j * N, *below = w + (j + N - 1) % N * N, *above = w + (j + 1) % N * N;
    double *to = out + j * N;
    for (int i = 1; i < N - 1; i++)
      to[i] = WEIGHT * (row[i - 1] + row[i + 1] + below[i] + above[i] - 4 * row[i]);
    to[0] = WEIGHT * (row[N - 1] + row[1] + below[0] + above[0] - 4 * row[0]);
    to[N - 1] = WEIGHT * (row[N - 2] + row[0] + below[N - 1] + above[N - 1] - 4 * row[N - 1]);
  }
}

static int rates(double t, N_Vector state, N_Vector rate, void *data) {
  const double *restrict u = NV_DATA_S(state), *restrict v = u + CELLS;
  double *restrict f = NV_DATA_S(rate), *restrict g = f + CELLS;
  diffuse(u, f);
  diffuse(v, g);
  for (int i = 0; i < CELLS; i++) {
    double conversion = u[i] * u[i] * v[i];
    f[i] += 1 + conversion - 4.4 * u[i] + source[i];
    g[i] += 3.4 * u[i] - conversion;
  }
  return 0;
}

static int jacobian_times(N_Vector direction, N_Vector result, double t, N_Vector state,
                          N_Vector rate, void *data, N_Vector scratch) {
  const double *restrict u = NV_DATA_S(state), *restrict v = u + CELLS;
  const double *restrict du = NV_DATA_S(direction), *restrict dv = du + CELLS;
  double *restrict f = NV_DATA_S(result), *restrict g = f + CELLS;
  diffuse(du, f);
  diffuse(dv, g);
  for (int i = 0; i < CELLS; i++) {
    double conversion = 2 * u[i] * v[i] * du[i] + u[i] * u[i] * dv[i];
    f[i] += conversion - 4.4 * du[i];
    g[i] += 3.4 * du[i] - conversion;
  }
  return 0;
}

#define MODES (N * (N / 2 + 1))
static double decay[MODES], *values;
static fftw_complex *modes;
static fftw_plan forward, inverse;

static void plan_transforms(void) {
  values = fftw_alloc_real(CELLS);
  modes = fftw_alloc_complex(MODES);
  forward = fftw_plan_dft_r2c_2d(N, N, values, modes, FFTW_MEASURE);
  inverse = fftw_plan_dft_c2r_2d(N, N, modes, values, FFTW_MEASURE);
  for (int k = 0; k < MODES; k++) {
    double along_x = sin(M_PI * (k % (N / 2 + 1)) / N), along_y = sin(M_PI * (k / (N / 2 + 1)) / N);
    decay[k] = 4 * WEIGHT * (along_x * along_x + along_y * along_y);
  }
}

static int precondition(double t, N_Vector state, N_Vector rate, N_Vector b, N_Vector x,
                        double gamma, double delta, int side, void *data) {
  for (int field = 0; field < 2; field++) {
    memcpy(values, NV_DATA_S(b) + field * CELLS, CELLS * sizeof(double));
    fftw_execute(forward);
    for (int k = 0; k < MODES; k++) {
      double factor = 1 / (CELLS * (1 + gamma * decay[k]));
      modes[k][0] *= factor;
      modes[k][1] *= factor;
    }
    fftw_execute(inverse);
    memcpy(NV_DATA_S(x) + field * CELLS, values, CELLS * sizeof(double));
  }
  return 0;
}

/* The library's own vector operations are built for a generic processor; these are for this one. */
#define EACH for (int i = 0; i < 2 * CELLS; i++)
#define AT(vector) NV_DATA_S(vector)[i]
static void linear_sum(double a, N_Vector x, double b, N_Vector y, N_Vector z) {
  EACH AT(z) = a * AT(x) + b * AT(y);
}
static void fill(double c, N_Vector z) { EACH AT(z) = c; }
static void scale(double c, N_Vector x, N_Vector z) { EACH AT(z) = c * AT(x); }
static void product(N_Vector x, N_Vector y, N_Vector z) { EACH AT(z) = AT(x) * AT(y); }
static void quotient(N_Vector x, N_Vector y, N_Vector z) { EACH AT(z) = AT(x) / AT(y); }
static double dot(N_Vector x, N_Vector y) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  EACH sum += AT(x) * AT(y);
  return sum;
}
static double weighted_norm(N_Vector x, N_Vector w) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  EACH sum += AT(x) * AT(w) * AT(x) * AT(w);
  return sqrt(sum / (2 * CELLS));
}
static double tolerance;
static int error_weights(N_Vector y, N_Vector w, void *data) {
  EACH AT(w) = 1 / (tolerance * (1 + fabs(AT(y))));
  return 0;
}

static int advance(void *solver, N_Vector state, double to) {
  double reached;
  CVodeSetStopTime(solver, to);
  return CVode(solver, to, state, &reached, CV_NORMAL) < 0;
}

int main(int count, char **arguments) {
  tolerance = atof(arguments[1]);
  SUNContext context;
  SUNContext_Create(NULL, &context);
  N_Vector state = N_VNew_Serial(2 * CELLS, context);
  state->ops->nvlinearsum = linear_sum;
  state->ops->nvconst = fill;
  state->ops->nvscale = scale;
  state->ops->nvprod = product;
  state->ops->nvdiv = quotient;
  state->ops->nvdotprod = dot;
  state->ops->nvwrmsnorm = weighted_norm;
  double *y = NV_DATA_S(state);
  for (int i = 0; i < CELLS; i++) {
    double across = (double)(i % N) / N, up = (double)(i / N) / N;
    y[i] = 22 * up * pow(1 - up, 1.5);
    y[CELLS + i] = 27 * across * pow(1 - across, 1.5);
  }
  plan_transforms();

  void *solver = CVodeCreate(CV_BDF, context);
  CVodeInit(solver, rates, 0, state);
  CVodeWFtolerances(solver, error_weights);
  CVodeSetMaxNumSteps(solver, -1);
  CVodeSetLinearSolver(solver, SUNLinSol_SPGMR(state, PLAIN ? SUN_PREC_NONE : SUN_PREC_LEFT, PLAIN ? 15 : 5, context), NULL);
  CVodeSetJacTimes(solver, NULL, jacobian_times);
  CVodeSetPreconditioner(solver, NULL, precondition);

  double start = now();
  if (advance(solver, state, SWITCH_ON)) return 1;
  for (int i = 0; i < CELLS; i++) {
    double across = (double)(i % N) / N - 0.3, up = (double)(i / N) / N - 0.6;
    source[i] = across * across + up * up <= 0.01 ? 5 : 0;
  }
  CVodeReInit(solver, SWITCH_ON, state);
  if (advance(solver, state, END)) return 1;
  report(now() - start, y, 2 * CELLS);
}
