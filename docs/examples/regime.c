/* Prints the best regime for each drill size on the command line.
 *
 *   cc regime.c $(pkg-config --cflags --libs cutatlas) -o regime
 *   ./regime drilling.h5 0.8 8.5 '3/8 in' '#7'
 */
#include <cutatlas.h>
#include <stdio.h>
#include <stdlib.h>

static void print_limits(const cutatlas_handle* atlas, uint64_t limits) {
  for (int bit = 0; bit < 64; ++bit) {
    if (limits >> bit & 1) printf(" [%s]", cutatlas_limit_name(atlas, bit));
  }
}

static int print_regime(const cutatlas_handle* atlas, double machinability, const char* size) {
  double diameter = 0;
  cutatlas_regime regime;
  int result = cutatlas_diameter(size, &diameter);
  if (result != CUTATLAS_OK) return result;
  result = cutatlas_lookup(atlas, machinability, diameter, 0, &regime, sizeof regime);
  if (result != CUTATLAS_OK) return result;

  if (regime.status == CUTATLAS_OPTIMAL) {
    printf("%s: %.6g rev/min, %.6g mm/rev", size, regime.spindle_speed, regime.feed);
    print_limits(atlas, regime.binding);
  } else {
    printf("%s: %s", size, cutatlas_status_name(regime.status));
    print_limits(atlas, regime.conflict);
  }
  puts(regime.extrapolated ? " (extrapolated)" : "");
  return CUTATLAS_OK;
}

int main(int argc, char** argv) {
  if (argc < 4) {
    fputs("usage: regime ATLAS MACHINABILITY SIZE...\n", stderr);
    return CUTATLAS_BAD_INPUT;
  }
  cutatlas_handle* atlas = NULL;
  int result = cutatlas_open(argv[1], NULL, &atlas);
  for (int i = 3; i < argc && result == CUTATLAS_OK; ++i) {
    result = print_regime(atlas, strtod(argv[2], NULL), argv[i]);
  }
  if (result != CUTATLAS_OK) fprintf(stderr, "%s\n", cutatlas_error());
  cutatlas_close(atlas);
  return result;
}
