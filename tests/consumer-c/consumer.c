/* Aligns two short series with an installed Warpline, and tells what CUDA would run on. */
#include <stdio.h>
#include <string.h>
#include <warpline.h>

int main(void) {
  const double first[] = {4, 8};
  const double second[] = {4, 4, 4, 9};
  const warpline_series x = {first, WARPLINE_VALUES_DOUBLE, 2, 1, NULL};
  const warpline_series y = {second, WARPLINE_VALUES_DOUBLE, 4, 1, NULL};
  warpline_options options = {.size = sizeof options};
  warpline_result result = {.size = sizeof result};
  int32_t rows[5];
  int32_t columns[5];
  if (warpline_align(&x, &y, &options, rows, columns, &result) != WARPLINE_OK) {
    fprintf(stderr, "%s\n", warpline_last_error());
    return 1;
  }
  printf("Warpline %s: cost %g in %d cells\n", warpline_version(), result.cost,
         (int)result.path_length);

  char text[256];
  options.backend = WARPLINE_BACKEND_CUDA;
  const int32_t status = warpline_describe_backend(&options, text, sizeof text);
  printf("cuda is %s: %s\n", status == WARPLINE_OK ? "available" : "unavailable", text);

  const int32_t expected[] = {0, 0, 0, 1};
  return strcmp(warpline_version(), PACKAGE_VERSION) != 0 || result.cost != 1 ||
         result.path_length != 4 || memcmp(rows, expected, sizeof expected) != 0;
}
