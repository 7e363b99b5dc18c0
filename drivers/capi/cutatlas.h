/* cutatlas: the cheapest safe spindle speed and feed, from an atlas or a job. C99 or C++.
 *
 * Any number of threads may use one handle at once; only cutatlas_close must come after them all.
 * The library never prints, exits or throws, and does not depend on the locale. Text is UTF-8.
 * Units are mm, min, rev/min and mm/rev.
 *
 * Within major version 1, functions and status codes are only added, and cutatlas_regime only grows
 * at its end. Callers pass its size, so a program built today runs with any later 1.x.
 */
#ifndef CUTATLAS_H
#define CUTATLAS_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define CUTATLAS_API __attribute__((visibility("default")))
#else
#define CUTATLAS_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using) */

/* What the functions that can fail return; the same as the program's exit statuses. */
enum cutatlas_result {
  CUTATLAS_OK = 0,
  CUTATLAS_FAILED = 1,   /* The work failed: a damaged atlas, no memory. */
  CUTATLAS_BAD_INPUT = 2 /* A missing or foreign file, a faulty job, a null pointer. */
};

/* A point without a regime is an answer, not an error. Use a regime only if it is OPTIMAL. */
enum cutatlas_status {
  CUTATLAS_OPTIMAL = 0,
  CUTATLAS_INFEASIBLE = 1,    /* No regime keeps every limit; see `conflict`. */
  CUTATLAS_UNBOUNDED = 2,     /* No limit stops the optimum. */
  CUTATLAS_NO_LIFE_LIMIT = 3, /* The optimum would wear the tool out in 1 mm. */
  CUTATLAS_OUT_OF_RANGE = 4,  /* The point lies outside the job's grid. */
  CUTATLAS_INVALID = 5,       /* A NaN, a point where the model does not hold, or a failed call. */
  CUTATLAS_NO_DATA = 6        /* No law covers that material, tool and machine. */
};

typedef struct cutatlas_handle cutatlas_handle;

/* Every double but `gap` is NaN unless the status is CUTATLAS_OPTIMAL. */
typedef struct cutatlas_regime {
  int32_t status;
  int32_t extrapolated;  /* 1 outside the tested or assumed range of a law. */
  uint64_t binding;      /* The limits that the regime touches; see cutatlas_limit_name. */
  uint64_t conflict;     /* If infeasible: a smallest set of limits that cannot hold together. */
  double spindle_speed;  /* rev/min */
  double feed;           /* mm/rev */
  double cutting_speed;  /* m/min */
  double feed_rate;      /* mm/min */
  double tool_life;      /* mm */
  double tool_life_time; /* min */
  double cost;           /* For one part, in the job's currency. */
  double part_time;      /* min */
  double energy;         /* kWh */
  double gap; /* The most by which any regime could be better, as a share. Over 1e-6: not proved. */
} cutatlas_regime;

/* NOLINTEND(modernize-use-using) */

/* Opens an atlas or a job. `overrides` is null, or a null-terminated list of "table.key=VALUE", as
 * for --set; if they change an atlas's job, every point is solved again. On failure *handle is
 * null.
 */
CUTATLAS_API int cutatlas_open(const char* path, const char* const* overrides,
                               cutatlas_handle** handle);

/* A new handle for one machine, tool and material, each by any name that the program's options
 * take. Null keeps the choice of `handle`, or takes the only one of the job. A job with several
 * answers no lookup until they are chosen. Close the two handles in either order. On failure
 * *chosen is null. */
CUTATLAS_API int cutatlas_choose(const cutatlas_handle* handle, const char* machine,
                                 const char* tool, const char* material, cutatlas_handle** chosen);

/* The labels on the axis "machine", "tool" or "material", from index 0; null past the last. Valid
 * until the handle is closed. */
CUTATLAS_API const char* cutatlas_label(const cutatlas_handle* handle, const char* axis, int index);

/* Null is allowed. */
CUTATLAS_API void cutatlas_close(cutatlas_handle* handle);

/* Why this thread's last failed call failed, or "". Valid until its next failure. */
CUTATLAS_API const char* cutatlas_error(void);

/* The best regime at one point: stored if it is on an atlas's grid, else solved exactly. Drilling
 * ignores `depth`. `regime_size` is sizeof(cutatlas_regime). */
CUTATLAS_API int cutatlas_lookup(const cutatlas_handle* handle, double machinability,
                                 double diameter, double depth, cutatlas_regime* regime,
                                 size_t regime_size);

/* The same for `count` points, on the calling thread; much faster for points that must be solved.
 * In drilling, `depth` may be null. */
CUTATLAS_API int cutatlas_lookup_batch(const cutatlas_handle* handle, size_t count,
                                       const double* machinability, const double* diameter,
                                       const double* depth, cutatlas_regime* regimes,
                                       size_t regime_size);

/* The same by name, for any job. `names` is a null-terminated list of its variables, such as
 * "diameter" and "hole_depth", and `columns[i]` has `count` values of `names[i]`. A variable that
 * is left out takes the only value of its axis, or else its default. */
CUTATLAS_API int cutatlas_lookup_named(const cutatlas_handle* handle, size_t count,
                                       const char* const* names, const double* const* columns,
                                       cutatlas_regime* regimes, size_t regime_size);

/* One figure of each pass of the plan at a point that gives a "stock": "diameter", "depth", or a
 * quantity such as "feed". `point[i]` is the value of `names[i]`. *count is the number of passes,
 * or 0 if there is no plan, and the first `room` of them go to `values`. The last is the finish.
 * The cutatlas_regime of such a point has the plan's cost, part_time and energy, but its other
 * figures are those of the finish pass alone. */
CUTATLAS_API int cutatlas_passes(const cutatlas_handle* handle, const char* const* names,
                                 const double* point, const char* figure, double* values,
                                 size_t room, size_t* count);

/* The job's variables, from index 0; null past the last. Valid until the handle is closed. */
CUTATLAS_API const char* cutatlas_variable_name(const cutatlas_handle* handle, int index);

/* Any quantity at the best regime, such as "torque" or a response of the job; NaN if there is no
 * regime. */
CUTATLAS_API int cutatlas_quantity(const cutatlas_handle* handle, double machinability,
                                   double diameter, double depth, const char* name, double* value);

/* The machinability of a material that the job names. */
CUTATLAS_API int cutatlas_material(const cutatlas_handle* handle, const char* name,
                                   double* machinability);

/* "8.5", "3/8 in", "#7", "F" or "M8 tap", in mm. */
CUTATLAS_API int cutatlas_diameter(const char* size, double* diameter);

/* The ends of an axis of the grid, such as "diameter". */
CUTATLAS_API int cutatlas_range(const cutatlas_handle* handle, const char* axis, double* least,
                                double* most);

/* The limit behind a bit of `binding` or `conflict`, from 0 to 63; null if there is none. Valid
 * until the handle is closed. */
CUTATLAS_API const char* cutatlas_limit_name(const cutatlas_handle* handle, int bit);

/* What the program would warn of in this job, or "". Valid until the handle is closed. */
CUTATLAS_API const char* cutatlas_warnings(const cutatlas_handle* handle);

CUTATLAS_API const char* cutatlas_status_name(int status); /* "optimal"; "unknown" for no status. */
CUTATLAS_API const char* cutatlas_version(void);           /* "1.0.0" */

#ifdef __cplusplus
}
#endif

#endif /* CUTATLAS_H */
