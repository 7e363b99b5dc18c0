/* A host that asks much of the library: the user's locale, floating-point traps, upward rounding,
 * and threads that share one handle while they open and fail to open others. It prints one regime,
 * in bits, and fails if any thread's answers differ from a batch's.
 *   demanding_host ATLAS
 */
#define _GNU_SOURCE
#include <cutatlas.h>
#include <fenv.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(claim) ((claim) ? (void)0 : (fprintf(stderr, "not so: %s\n", #claim), exit(1)))

enum { kThreads = 6, kPoints = 600 };

static const char* path;
static cutatlas_handle* shared;
static double machinability[kPoints], diameter[kPoints];
static cutatlas_regime expected[kPoints];

static void* ask(void* missing) {
  cutatlas_handle* own = NULL;
  REQUIRE(*cutatlas_error() == 0);
  REQUIRE(cutatlas_open(missing, NULL, &own) == CUTATLAS_BAD_INPUT && own == NULL);
  REQUIRE(cutatlas_open(path, NULL, &own) == CUTATLAS_OK);
  for (int i = 0; i < kPoints; ++i) {
    cutatlas_regime regime;
    REQUIRE(cutatlas_lookup(i % 7 ? shared : own, machinability[i], diameter[i], 0, &regime,
                            sizeof regime) == CUTATLAS_OK);
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the same bits, NaN too. */
    REQUIRE(memcmp(&regime, &expected[i], sizeof regime) == 0);
  }
  cutatlas_close(own);
  REQUIRE(strstr(cutatlas_error(), missing) != NULL);
  return NULL;
}

int main(int argc, char** argv) {
  REQUIRE(argc == 2 && setlocale(LC_ALL, "") != NULL);
  path = argv[1];
  for (int i = 0; i < kPoints; ++i) { /* On the grid, between, outside and not a number. */
    machinability[i] = (4 + i % 17) / 20.0;
    diameter[i] = i % 100 == 99 ? NAN : 2 + i / 16.0;
  }
  cutatlas_handle* first = NULL;
  REQUIRE(cutatlas_open(path, NULL, &first) == CUTATLAS_OK);
  REQUIRE(cutatlas_lookup_batch(first, kPoints, machinability, diameter, NULL, expected,
                                sizeof *expected) == CUTATLAS_OK);
  cutatlas_close(first);

  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
  fesetround(FE_UPWARD);
  REQUIRE(cutatlas_open(path, NULL, &shared) == CUTATLAS_OK);
  pthread_t threads[kThreads];
  char missing[kThreads][32];
  for (int i = 0; i < kThreads; ++i) {
    snprintf(missing[i], sizeof missing[i], "missing-%d.h5", i);
    REQUIRE(pthread_create(&threads[i], NULL, ask, missing[i]) == 0);
  }
  for (int i = 0; i < kThreads; ++i) pthread_join(threads[i], NULL);
  cutatlas_close(shared);
  REQUIRE(fegetround() == FE_UPWARD);

  setlocale(LC_ALL, "C");
  printf("%a %a\n", expected[101].spindle_speed, expected[101].feed); /* At 1 and 8.3125 mm. */
  return 0;
}
