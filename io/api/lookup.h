// The best regime at each of many points that are held in arrays.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/lookup/lookup.h"
#include "io/api/request.h"

namespace cutatlas {

struct ArrayQueries {
  std::size_t count = 0;
  std::map<std::string, const double*> columns;  // By a variable's name: `count` values each.
  std::vector<TypedValues> groups;               // What some points share, with their categories.
  const std::int64_t* group_of = nullptr;        // For each point; null if there is one group.
};

struct NamedVerdict {
  Status status = Status::invalid;
  bool extrapolated = false;
  std::string binding, conflict;  // Names of limits, with spaces between them.
};

class ArrayLookup {
 public:
  // Throws InputError for a faulty job, name or text. The queries' arrays must outlive it.
  ArrayLookup(const JobSource& source, const ArrayQueries& queries, const Warn& warn);

  // Gives an array with a cell for each point, or with a row of `width` cells if that is not 0.
  using NewArray = std::function<double*(const std::string& name, std::size_t width)>;

  // In parallel. Fills an array for each quantity, and `verdict_of` with each point's place in the
  // list that it returns. Plans of passes add "pass_diameter", "pass_depth" and "pass_<quantity>".
  std::vector<NamedVerdict> answer(const NewArray& new_array, std::int64_t* verdict_of,
                                   const Warn& warn) const;

 private:
  struct Group {
    std::shared_ptr<const Lookup> lookup;  // Null where there is no data.
    Point shared;
    std::array<const double*, kMostVariables> columns{};
    std::vector<std::size_t> places;  // Of each of `quantities_` in its model, or past the end.
  };
  class Findings;

  [[nodiscard]] std::size_t group_of(std::size_t point) const;
  void answer_block(const Group& group, std::span<const std::size_t> points,
                    std::span<double* const> values, std::int64_t* verdict_of,
                    Findings& findings) const;
  void write_plans(const Findings& findings, const NewArray& new_array) const;

  std::size_t count_;
  const std::int64_t* group_of_;
  std::vector<Group> groups_;
  std::vector<std::string> quantities_;  // Of all the groups' models.
};

}  // namespace cutatlas
