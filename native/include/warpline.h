/* Warpline: exact alignment of long sequences in linear memory. The one C ABI.
 *
 * Every function may be called from any number of threads at once. None throws, aborts or exits,
 * or writes to its inputs, and only warpline_prepare keeps a pointer after it returns. Structures
 * with a `size` field grow only at their end, so a program built against an older header keeps
 * working. The others never change.
 *
 * Inputs must stay as they are during a call. If values change all the same, the call stays within
 * its arrays and ends, with an error or with a result that means nothing. Memory that is freed or
 * unmapped during a call cannot be guarded against.
 *
 * SPDX-License-Identifier: Apache-2.0
 */
#ifndef WARPLINE_H
#define WARPLINE_H

#include <stdint.h>

#if defined(__GNUC__)
#define WARPLINE_API __attribute__((visibility("default")))
#else
#define WARPLINE_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The longest series. It keeps every index and every sum of two indices within 32 bits. */
#define WARPLINE_MAX_FRAMES 1000000000

/* What a call returns. After anything but WARPLINE_OK, warpline_last_error names the cause. */
enum {
  WARPLINE_OK = 0,
  WARPLINE_INVALID_ARGUMENT = 1,
  WARPLINE_NO_PATH = 2,
  WARPLINE_OVERFLOW = 3,
  WARPLINE_BUDGET_TOO_SMALL = 4,
  WARPLINE_OUT_OF_MEMORY = 5,
  WARPLINE_CANCELLED = 6,
  WARPLINE_BACKEND_UNAVAILABLE = 7,
  WARPLINE_BACKEND_FAILED = 8
};

enum { WARPLINE_VALUES_DOUBLE = 0, WARPLINE_VALUES_FLOAT = 1 };

/* The local cost of pairing two frames. For (0,3) and (4,0): 5, 25, 7 and 1. Under cosine, a
 * frame of zeros costs 0 against another, and 1 against any other frame. */
enum {
  WARPLINE_METRIC_EUCLIDEAN = 0,
  WARPLINE_METRIC_SQEUCLIDEAN = 1,
  WARPLINE_METRIC_MANHATTAN = 2,
  WARPLINE_METRIC_COSINE = 3,
  /* x is the matrix of local costs, none negative, with a row per frame; y is NULL. */
  WARPLINE_METRIC_PRECOMPUTED = 4,
  /* Metres along the Earth's surface. A frame is a latitude and a longitude in degrees. */
  WARPLINE_METRIC_HAVERSINE = 5
};

enum {
  WARPLINE_PRECISION_FLOAT64 = 0,
  WARPLINE_PRECISION_MIXED = 1, /* local costs in float, sums in double */
  WARPLINE_PRECISION_FLOAT32 = 2
};

enum { WARPLINE_BACKEND_AUTO = 0, WARPLINE_BACKEND_CPU = 1, WARPLINE_BACKEND_CUDA = 2 };

/* How a path may advance, as (rows, columns). Ties go to the step listed first. */
enum {
  WARPLINE_STEPS_STANDARD = 0,     /* (1,1), (1,0), (0,1) */
  WARPLINE_STEPS_SLOPE2 = 1,       /* (1,1), (2,1), (1,2); the skipped cell is free */
  WARPLINE_STEPS_SLOPE3 = 2,       /* (1,1), (2,1), (1,2), (3,1), (1,3); every cell is charged */
  WARPLINE_STEPS_SYMMETRIC_P1 = 3, /* a diagonal at twice the cost, then one move or none */
  WARPLINE_STEPS_ASYMMETRIC = 4,   /* (1,0), (1,1), (1,2) */
  WARPLINE_STEPS_CUSTOM = 5
};

/* Besides, the steps of a pattern may pass through at most 29 different cells before their ends. */
#define WARPLINE_MAX_STEPS 16

/* A step of up to 3 rows and 3 columns. weights[4 * a + b] multiplies the local cost of the cell
 * a rows and b columns before the step's end; 0 leaves that cell out. The end must be charged, the
 * cell that the step leaves must not be, and the charged cells must lie on one path.
 * A diagonal at twice the cost and then a move along x: {2, 1, {[0] = 1, [4] = 2}}. */
typedef struct warpline_step {
  int32_t rows;
  int32_t columns;
  double weights[16];
} warpline_step;

/* The cells (i, j) that a path may be charged for, with M frames in x and N in y. */
enum {
  WARPLINE_WINDOW_NONE = 0,
  WARPLINE_WINDOW_BAND = 1,    /* -R - max(0, M-N) <= j - i <= R + max(0, N-M) */
  WARPLINE_WINDOW_SLANTED = 2, /* |j (M-1) - i (N-1)| <= R (M-1) */
  WARPLINE_WINDOW_ITAKURA = 3, /* j <= S i and i <= S j, from both corners */
  WARPLINE_WINDOW_RANGES = 4   /* ranges[2i] <= j < ranges[2i + 1] */
};

/* Where a path starts and ends. For [3,5] and [9,3,5,9], the first three give 10, 0 and 6. */
enum {
  WARPLINE_BOUNDARY_FULL = 0,        /* corner to corner */
  WARPLINE_BOUNDARY_SUBSEQUENCE = 1, /* all of x against any stretch of y */
  WARPLINE_BOUNDARY_OPEN_END = 2,    /* all of x against a prefix of y */
  WARPLINE_BOUNDARY_FLEX = 3         /* FlexDTW, which has steps of its own: leave `steps` at 0 */
};

/* All but DTW run from corner to corner with steps of their own, in any window. */
enum {
  WARPLINE_MEASURE_DTW = 0,
  /* Frames are compared by `degree`. Leave `metric` at 0, or square the norm with SQEUCLIDEAN. */
  WARPLINE_MEASURE_TWED = 1,
  WARPLINE_MEASURE_LCS = 2,     /* the cost is the length, and the path the matched pairs */
  WARPLINE_MEASURE_ERP = 3,     /* the path is the matched pairs; not for precomputed costs */
  WARPLINE_MEASURE_FRECHET = 4, /* the cost is the largest local cost on the path */
  /* Leave `metric` at 0. Several dimensions give the sum of one MSM for each, and no path. */
  WARPLINE_MEASURE_MSM = 5,
  WARPLINE_MEASURE_NWTW = 6 /* the path is the cells that are charged */
};

/* Values of warpline_options.memory besides a positive number of bytes. */
enum {
  WARPLINE_MEMORY_DEFAULT = 0, /* checkpoints: the textbook's path, ties included */
  WARPLINE_MEMORY_MINIMAL = -1 /* pivots, or the coarsest checkpoints where those cannot run */
};

/* Frames one after another, each of `dimensions` finite values. */
typedef struct warpline_series {
  const void* values;
  int32_t type; /* WARPLINE_VALUES_* */
  int32_t frames;
  int32_t dimensions;
  const double* times; /* for TWED: one per frame, never falling. NULL means 1, 2, 3... */
} warpline_series;

/* Series one after another. Series n is the frames from offsets[n] up to offsets[n + 1]. */
typedef struct warpline_set {
  const void* values;
  int32_t type; /* WARPLINE_VALUES_* */
  int32_t count;
  int32_t dimensions;
  const double* times; /* indexed as the frames are, or NULL */
  const int64_t* offsets;
} warpline_set;

/* Called on the calling thread about every 20 ms, with a fraction from 0 to 1 that never falls.
 * Short calls never call it. A result other than 0 cancels the call. On a GPU it runs with the
 * device's primary context current, and must leave it so. */
typedef int32_t (*warpline_progress)(double fraction, void* context);

/* Set `size` to sizeof(warpline_options) and all else to zero for the defaults. */
typedef struct warpline_options {
  int32_t size;
  int32_t metric;    /* WARPLINE_METRIC_* */
  int32_t precision; /* WARPLINE_PRECISION_* */
  int32_t backend;   /* WARPLINE_BACKEND_* */
  int32_t device;    /* an index among the visible CUDA devices */
  int32_t threads;   /* the most to use, up to warpline_default_threads, which 0 means */
  int64_t memory;    /* WARPLINE_MEMORY_*, or the most working bytes */
  warpline_progress progress;
  void* progress_context;
  /* For diagnosis and tests, such as "isa=avx2,leaf=8". The keys may change between releases.
   * NULL reads the environment variable WARPLINE_TUNING. */
  const char* tuning;

  int32_t steps;      /* WARPLINE_STEPS_* */
  int32_t step_count; /* of `custom_steps` */
  const warpline_step* custom_steps;
  /* For the standard steps, slope2 and FlexDTW: of the diagonal, the step that favours x and the
   * one that favours y. All positive, or all 0 for 1,1,1 (FlexDTW: 1.25,3,3). */
  double weights[3];
  int32_t window;        /* WARPLINE_WINDOW_* */
  int32_t window_radius; /* R */
  double window_slope;   /* S, at least 1 */
  const int32_t* window_ranges;
  int32_t boundary; /* WARPLINE_BOUNDARY_* */
  int32_t buffer;   /* FlexDTW ends at least this far from row 0 and column 0; 0 picks a default */

  int32_t measure;  /* WARPLINE_MEASURE_* */
  int32_t devices;  /* how many a batch may use, from `device` on; 0 means all */
  double nu;        /* TWED's stiffness, usually 0.001 */
  double lambda;    /* TWED's penalty for a deletion, usually 1 */
  double degree;    /* of TWED's norm, from 1 to 100; 0 means 2 */
  double epsilon;   /* LCS matches frames whose local cost is at most this */
  double gap_value; /* ERP compares a frame that it leaves out with this, from -1e15 to 1e15 */
  /* Added for each step off the diagonal: by DTW with the standard steps and no weights, by MSM
   * (usually 1) and by NWTW. */
  double penalty;

  /* If gap_cost is positive, DTW with the standard steps may leave stretches out. Each frame left
   * out costs gap_cost, and each stretch gap_opening besides. The path lists the paired cells, and
   * may be empty: the stretches are the frames of x and y that it passes over. */
  double gap_cost;
  double gap_opening;
  /* How many frames DTW with the full boundary may leave out for nothing: at the start of x, its
   * end, the start of y and its end. */
  int32_t relax[4];
  /* 1 makes DTW compare the slopes of the series, which need three frames each. */
  int32_t derivative;
  int32_t reserved; /* must be 0 */
} warpline_options;

/* Set `size` to sizeof(warpline_result); the call fills in the rest. */
typedef struct warpline_result {
  int32_t size;
  int32_t backend; /* the one that ran: never WARPLINE_BACKEND_AUTO */
  double cost;
  int64_t cells;         /* cells computed, repeats included */
  int64_t working_bytes; /* the measured peak, inputs and path aside */
  int64_t path_length;   /* 0 from warpline_distance */
  int32_t end_row;       /* the last cell of the path */
  int32_t end_column;
  /* FlexDTW: the cost per row and column from start to end. Weights 2,1,1 and SYMMETRIC_P1 from
   * corner to corner: over M + N. ASYMMETRIC, if all of x is matched: over M. Otherwise NaN. */
  double normalized_cost;
  int64_t cheap_cells; /* those of `cells` that were only bounded from below, with 8 bits */
} warpline_result;

/* The cost of the best path, in one sweep. [4,8] and [4,4,4,9] give 1. */
WARPLINE_API int32_t warpline_distance(const warpline_series* x, const warpline_series* y,
                                       const warpline_options* options, warpline_result* result);

/* As warpline_distance, but the cost is infinite if it exceeds `cutoff` or there is no path, which
 * lets it stop early. Not for LCS and FlexDTW. */
WARPLINE_API int32_t warpline_distance_within(const warpline_series* x, const warpline_series* y,
                                              const warpline_options* options, double cutoff,
                                              warpline_result* result);

/* The cost and the path, which pairs x[rows[k]] with y[columns[k]] from start to end. Each array
 * needs room for M + N - 1 entries.
 * [4,8] and [4,4,4,9] give rows 0,0,0,1 and columns 0,1,2,3. */
WARPLINE_API int32_t warpline_align(const warpline_series* x, const warpline_series* y,
                                    const warpline_options* options, int32_t* rows,
                                    int32_t* columns, warpline_result* result);

/* What warpline_distance gives for every pair, into costs[i * y->count + j]; infinite where there
 * is no path. With y NULL, x against itself. The result tells the backend, cells and working bytes.
 * Batches take no memory budget, precomputed costs or window of ranges. */
WARPLINE_API int32_t warpline_pairwise(const warpline_set* x, const warpline_set* y,
                                       const warpline_options* options, double* costs,
                                       warpline_result* result);

/* The k series of `set` nearest to each query, into indices and costs at [query * k + rank]. The
 * least cost is nearest (for LCS the greatest), and the lowest index among equals. With `set` NULL,
 * the other queries. Where fewer than k have a path, the rest get index -1 and an infinite cost. */
WARPLINE_API int32_t warpline_nearest(const warpline_set* queries, const warpline_set* set,
                                      const warpline_options* options, int32_t k, int32_t* indices,
                                      double* costs, warpline_result* result);

/* A set that has been checked and summarised, for any number of searches at once. */
typedef struct warpline_prepared warpline_prepared;

/* Prepares a set for searches under these options. Its values are not copied, and must stay as they
 * are until warpline_release. On failure, *prepared is NULL. */
WARPLINE_API int32_t warpline_prepare(const warpline_set* set, const warpline_options* options,
                                      warpline_prepared** prepared);

/* As warpline_nearest. The options must have the measure, its parameters, the metric and the
 * precision that the set was prepared with. Others, such as the window or the backend, may differ.
 */
WARPLINE_API int32_t warpline_nearest_prepared(const warpline_set* queries,
                                               const warpline_prepared* set,
                                               const warpline_options* options, int32_t k,
                                               int32_t* indices, double* costs,
                                               warpline_result* result);

/* Frees a prepared set that no call is using. NULL is ignored. */
WARPLINE_API void warpline_release(warpline_prepared* prepared);

/* Pair n is series x_indices[n] of one set with series y_indices[n] of another. The other arrays
 * are outputs. Each pair has M + N - 1 entries of `rows` and `columns`, after those of the pair
 * before, and its path fills the first path_lengths[n] of them. */
typedef struct warpline_pairs {
  int32_t count;
  const int32_t* x_indices;
  const int32_t* y_indices;
  double* costs;
  int32_t* path_lengths;
  int32_t* rows;
  int32_t* columns;
} warpline_pairs;

/* What warpline_align gives for each pair, or an infinite cost and no cells where there is no path.
 * With y NULL, both indices are of x. On the CPU it is fastest if many pairs share their x. */
WARPLINE_API int32_t warpline_align_pairs(const warpline_set* x, const warpline_set* y,
                                          const warpline_options* options,
                                          const warpline_pairs* pairs, warpline_result* result);

/* Set `size` to sizeof(warpline_sliding_options) and all else to zero for every cost. */
typedef struct warpline_sliding_options {
  int32_t size;
  /* 1 gives each dimension of the query and of each stretch mean 0 and standard deviation 1. */
  int32_t z_normalize;
  /* Unless `top` is 0, a stretch may be left out if `top` others are better, of which each two
   * start at least `separation` frames apart. For a query of M frames, 1 keeps the `top` best
   * stretches, and 2M - 1 all that are needed to pick `top` matches that do not overlap. */
  int32_t top;
  int32_t separation;
} warpline_sliding_options;

/* The cost of the query, as x, with the stretch of its own length that starts at each frame of the
 * series, into N - M + 1 costs. It is +infinity, also for LCS, where there is no path, `top` leaves
 * the stretch out, or its cost exceeds `cutoff`, which may be infinite and must be so for LCS.
 * Times count from the first frame of the query and of each stretch. The options are as for a
 * batch, with the full boundary. [3,5] in [9,3,5,9] gives 8, 0 and 6. */
WARPLINE_API int32_t warpline_sliding(const warpline_series* query, const warpline_series* series,
                                      const warpline_options* options,
                                      const warpline_sliding_options* search, double cutoff,
                                      double* costs, warpline_result* result);

/* Whether options->backend can run. Writes into `text`, cut to `capacity` bytes with its final
 * zero, what it runs on (such as "avx512") or why it cannot. */
WARPLINE_API int32_t warpline_describe_backend(const warpline_options* options, char* text,
                                               int32_t capacity);

/* The visible CUDA devices, whether usable or not. 0 without a driver or without kernels. */
WARPLINE_API int32_t warpline_device_count(void);

/* The processors that this process may use, by its affinity and its container's quota. */
WARPLINE_API int32_t warpline_default_threads(void);

/* Of the library that is loaded, such as "0.1.0". */
WARPLINE_API const char* warpline_version(void);

/* Why this thread's last failed call failed. Valid until its next call. */
WARPLINE_API const char* warpline_last_error(void);

#ifdef __cplusplus
}
#endif

#endif
