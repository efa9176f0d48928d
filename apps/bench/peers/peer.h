/* What every C peer shares: the clock, and the way it reports to the harness. */
#include <stdio.h>
#include <time.h>

static inline double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

/* Raw doubles on stdout: the seconds, then the answer. */
static inline void report(double seconds, const double *answer, size_t count) {
  fwrite(&seconds, sizeof seconds, 1, stdout);
  fwrite(answer, sizeof *answer, count, stdout);
}
