// Times one of pagmo's algorithms on a classic function, and prints "SECONDS EVALUATIONS".
// Build: g++ -std=c++17 -O3 -march=native pagmo_peer.cpp -lpagmo -lboost_serialization

#include <chrono>
#include <cmath>
#include <cstdio>
#include <exception>
#include <stdexcept>
#include <string>
#include <utility>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/algorithms/de.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

namespace {

constexpr unsigned seed = 1;

struct Sphere {
  static constexpr double bound = 100;
  static double term(double x) { return x * x; }
};

struct Rastrigin {
  static constexpr double bound = 5.12;
  static double term(double x) { return x * x - 10 * std::cos(2 * M_PI * x) + 10; }
};

template <class Function>
struct SumOfTerms {
  std::size_t dimension = 1;

  pagmo::vector_double fitness(const pagmo::vector_double &point) const {
    double sum = 0;
    for (double x : point) {
      sum += Function::term(x);
    }
    return {sum};
  }

  std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {pagmo::vector_double(dimension, -Function::bound),
            pagmo::vector_double(dimension, Function::bound)};
  }
};

pagmo::problem problem_named(const std::string &name, std::size_t dimension) {
  if (name == "sphere") {
    return pagmo::problem{SumOfTerms<Sphere>{dimension}};
  }
  if (name == "rastrigin") {
    return pagmo::problem{SumOfTerms<Rastrigin>{dimension}};
  }
  throw std::invalid_argument("the function must be sphere or rastrigin");
}

// Both tolerances are zero, so that every generation is run.
pagmo::algorithm algorithm_named(const std::string &name, unsigned generations) {
  if (name == "de") {
    constexpr unsigned rand_1_bin = 7;
    return pagmo::algorithm{pagmo::de{generations, 0.5, 0.9, rand_1_bin, 0, 0, seed}};
  }
  if (name == "cmaes") {
    constexpr double automatic = -1;
    constexpr bool memory = false;
    constexpr bool force_bounds = true;
    return pagmo::algorithm{pagmo::cmaes{generations, automatic, automatic, automatic, automatic,
                                         0.5, 0, 0, memory, force_bounds, seed}};
  }
  throw std::invalid_argument("the algorithm must be de or cmaes");
}

}  // namespace

int main(int count, char **arguments) {
  try {
    if (count != 6) {
      throw std::invalid_argument(
          "usage: pagmo_peer de|cmaes sphere|rastrigin DIMENSION POPULATION GENERATIONS");
    }
    pagmo::algorithm algorithm = algorithm_named(arguments[1], std::stoul(arguments[5]));
    pagmo::problem problem = problem_named(arguments[2], std::stoul(arguments[3]));

    auto start = std::chrono::steady_clock::now();
    pagmo::population evolved =
        algorithm.evolve(pagmo::population{problem, std::stoul(arguments[4]), seed});
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;

    std::printf("%.6f %llu\n", taken.count(), evolved.get_problem().get_fevals());
    return 0;
  } catch (const std::exception &failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 2;
  }
}
