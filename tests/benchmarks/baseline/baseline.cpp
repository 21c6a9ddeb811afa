// The yardstick of the benchmarks: DTW as one would first write it. One thread, one rolling row,
// the cost alone, Euclidean local costs. Prints cells per second on uniform noise.

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <exception>
#include <iostream>
#include <limits>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

template <typename T>
T euclidean(const T* a, const T* b, std::size_t dimensions) {
  T sum = 0;
  for (std::size_t k = 0; k < dimensions; ++k) {
    const T difference = a[k] - b[k];
    sum += difference * difference;
  }
  return std::sqrt(sum);
}

// Out of line, so that the timing code around it does not compete for its registers.
template <typename T, typename LocalCost>
[[gnu::noinline]] T sweep(std::size_t rows, std::size_t columns, LocalCost cost) {
  const T infinity = std::numeric_limits<T>::infinity();
  std::vector<T> row(columns, infinity);
  for (std::size_t i = 0; i < rows; ++i) {
    T diagonal = i == 0 ? 0 : infinity;
    T left = infinity;
    for (std::size_t j = 0; j < columns; ++j) {
      const T up = row[j];
      left = std::min(std::min(diagonal, up), left) + cost(i, j);
      row[j] = left;
      diagonal = up;
    }
  }
  return row.back();
}

template <typename T>
T dtw(const std::vector<T>& x, const std::vector<T>& y, std::size_t dimensions) {
  const T* a = x.data();
  const T* b = y.data();
  if (dimensions == 1) {
    return sweep<T>(x.size(), y.size(),
                    [=](std::size_t i, std::size_t j) { return std::abs(a[i] - b[j]); });
  }
  return sweep<T>(x.size() / dimensions, y.size() / dimensions, [=](std::size_t i, std::size_t j) {
    return euclidean(a + i * dimensions, b + j * dimensions, dimensions);
  });
}

template <typename T>
std::vector<T> noise(std::size_t count, unsigned seed) {
  std::mt19937 generator(seed);
  std::uniform_real_distribution<T> uniform;
  std::vector<T> values(count);
  std::generate(values.begin(), values.end(), [&] { return uniform(generator); });
  return values;
}

template <typename T>
double cells_per_second(std::size_t rows, std::size_t columns, std::size_t dimensions,
                        std::size_t milliseconds) {
  if (dtw<T>({0, 4, 1, 1}, {1, 2, 7, 3}, 1) != 10 || dtw<T>({0, 3}, {4, 0, 0, 2}, 2) != 6) {
    throw std::logic_error("the loop gives a wrong cost");
  }
  const std::vector<T> x = noise<T>(rows * dimensions, 1);
  const std::vector<T> y = noise<T>(columns * dimensions, 2);
  const auto start = std::chrono::steady_clock::now();
  std::chrono::duration<double> elapsed{};
  double cells = 0;
  while (elapsed < std::chrono::milliseconds(milliseconds)) {
    [[maybe_unused]] const volatile T cost = dtw(x, y, dimensions);  // Keeps the call alive.
    cells += static_cast<double>(rows * columns);
    elapsed = std::chrono::steady_clock::now() - start;
  }
  return cells / elapsed.count();
}

std::size_t positive(const std::string& text) {
  const int value = std::stoi(text);
  if (value < 1) {
    throw std::invalid_argument("a size must be positive, not " + text);
  }
  return static_cast<std::size_t>(value);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() != 5 || (words[0] != "double" && words[0] != "float")) {
      throw std::invalid_argument("expected: double|float ROWS COLUMNS DIMENSIONS MILLISECONDS");
    }
    const auto measure = words[0] == "double" ? cells_per_second<double> : cells_per_second<float>;
    std::cout << measure(positive(words[1]), positive(words[2]), positive(words[3]),
                         positive(words[4]))
              << '\n';
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "baseline: " << error.what() << '\n';
    return 2;
  }
}
