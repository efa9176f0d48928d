/* Noisy Hodgkin-Huxley neurons that inhibit each other through their firing rate, by the stochastic
 * Heun method. Each loop runs over flat arrays without a branch, so that the compiler can vectorise
 * it where it has vector forms of exp, log and sin. Arguments: STEPS SUBSTEPS DT STEPS_PER_FRAME.
 * PATHS is given to the compiler. The answer is the mean voltage at each frame. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "peer.h"

#define INLINE static inline __attribute__((always_inline))

static const double CURRENT = 10, COUPLING = 0.1, REVERSAL = -35, DIFFUSION = 0.5e-5;
static const double THRESHOLD = 45;

static double V[PATHS], M[PATHS], N[PATHS], H[PATHS], normal[4][PATHS], wasAbove[PATHS];
static uint64_t counter;

/* SplitMix64 of a counter, as a number in (0, 1]. */
INLINE double uniform(uint64_t n) {
  n *= 0x9e3779b97f4a7c15;
  n = (n ^ n >> 30) * 0xbf58476d1ce4e5b9;
  n = (n ^ n >> 27) * 0x94d049bb133111eb;
  n = (n ^ n >> 31) >> 12 | 0x3ff0000000000000;
  double x;
  memcpy(&x, &n, sizeof x);
  return 2 - x;
}

/* Box and Muller. The sine follows from the cosine, which saves a call. */
static void drawPair(double *restrict first, double *restrict second) {
  const uint64_t start = counter;
  for (uint64_t i = 0; i < PATHS; i++) {
    const double radius = sqrt(-2 * log(uniform(start + 2 * i)));
    const double angle = M_PI * (2 * uniform(start + 2 * i + 1) - 1), cosine = cos(angle);
    first[i] = radius * cosine;
    second[i] = radius * copysign(sqrt(1 - cosine * cosine), angle);
  }
  counter += 2 * PATHS;
}

struct cell {
  double v, m, n, h;
};

INLINE double gate(double z, double opening, double closing) {
  return opening * (1 - z) - closing * z;
}

/* y + dt f(y) + kick */
INLINE struct cell euler(struct cell y, double dt, double synapse, struct cell kick) {
  const double v = y.v, n2 = y.n * y.n;
  const double current = CURRENT - 120 * y.m * y.m * y.m * y.h * (v - 115) -
                         36 * n2 * n2 * (v + 12) - 0.3 * (v - 10.613) - synapse * (v - REVERSAL);
  const double dm = gate(y.m, 0.1 * (25 - v) / (exp(2.5 - 0.1 * v) - 1), 4 * exp(v * (-1. / 18)));
  const double dn = gate(y.n, 0.01 * (10 - v) / (exp(1 - 0.1 * v) - 1), 0.125 * exp(-0.0125 * v));
  const double dh = gate(y.h, 0.07 * exp(-0.05 * v), 1 / (exp(3 - 0.1 * v) + 1));
  return (struct cell){v + dt * current + kick.v, y.m + dt * dm + kick.m, y.n + dt * dn + kick.n,
                       y.h + dt * dh + kick.h};
}

static void heun(double dt, double synapse) {
  const double sigma = sqrt(2 * DIFFUSION * dt);
  drawPair(normal[0], normal[1]);
  drawPair(normal[2], normal[3]);
  for (int i = 0; i < PATHS; i++) {
    const struct cell y = {V[i], M[i], N[i], H[i]};
    const struct cell kick = {100 * sigma * normal[0][i], sigma * normal[1][i],
                              sigma * normal[2][i], sigma * normal[3][i]};
    const struct cell twice = euler(euler(y, dt, synapse, kick), dt, synapse, kick);
    V[i] = (y.v + twice.v) / 2;
    M[i] = (y.m + twice.m) / 2;
    N[i] = (y.n + twice.n) / 2;
    H[i] = (y.h + twice.h) / 2;
  }
}

static double shareThatFired(void) {
  double count = 0;
  for (int i = 0; i < PATHS; i++) {
    const double isAbove = V[i] >= THRESHOLD;
    count += isAbove * (1 - wasAbove[i]);
    wasAbove[i] = isAbove;
  }
  return count / PATHS;
}

static double meanVoltage(void) {
  double sum = 0;
  for (int i = 0; i < PATHS; i++) sum += V[i];
  return sum / PATHS;
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  const int steps = atoi(argv[1]), substeps = atoi(argv[2]), perFrame = atoi(argv[4]);
  const double dt = atof(argv[3]);
  double *means = malloc((steps / perFrame + 1) * sizeof *means), firingRate = 0;

  drawPair(normal[0], normal[1]);
  drawPair(normal[2], normal[3]);
  for (int i = 0; i < PATHS; i++) {
    V[i] = normal[0][i];
    M[i] = 0.0529 + 0.01 * normal[1][i];
    N[i] = 0.3177 + 0.01 * normal[2][i];
    H[i] = 0.5961 + 0.01 * normal[3][i];
  }

  const double start = now();
  means[0] = meanVoltage();
  for (int step = 1; step <= steps; step++) {
    for (int k = 0; k < substeps; k++) heun(dt / substeps, 20 * COUPLING * firingRate);
    firingRate = shareThatFired() / dt;
    if (step % perFrame == 0) means[step / perFrame] = meanVoltage();
  }
  report(now() - start, means, steps / perFrame + 1);
  return 0;
}
