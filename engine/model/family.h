// A job with its categories: a family of ordinary models, one for each combination.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/job/combination.h"
#include "engine/model/model.h"

namespace cutatlas {

struct CategoryAxis {
  Category category = Category::material;
  std::vector<std::string> labels;  // As typed, in the user's order.
  Place place;
};

struct Member {
  Combination combination;
  std::shared_ptr<const Model> model;  // Null where `combination.no_data` says why.
};

// A job with no category axis is a family of one. Members are compiled and checked when they are
// first asked for, so each call that gives one may throw InputError. Threads may share it.
class Family {
 public:
  virtual ~Family() = default;

  // Those that [grid] has, in the order of `kCategories`. Members are numbered row-major over them.
  [[nodiscard]] virtual const std::vector<CategoryAxis>& axes() const = 0;
  [[nodiscard]] const CategoryAxis* axis(Category category) const;  // Null if the job lacks it.
  [[nodiscard]] std::vector<std::size_t> shape() const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Choice labels(std::size_t index) const;

  [[nodiscard]] virtual Member member(std::size_t index) const = 0;

  // The member for any names or paths, on the axes or not. A category that is not named takes the
  // only label of its axis, or the only tool that has data. Throws InputError for an unknown name,
  // or where there are several to choose from.
  [[nodiscard]] virtual Member choose(const Choice& choice) const = 0;

  // The number of the member that `choose` gives, under any of its names; nothing if it is off the
  // axes. Throws as `choose` does.
  [[nodiscard]] virtual std::optional<std::size_t> find(const Choice& choice) const = 0;

  // As `choose`, for each tool of the axis, or of the operation if there is no such axis.
  [[nodiscard]] virtual std::vector<Member> each_tool(Choice choice) const = 0;

  // For what all members share: the operation, the grid, the objective. It is the first with data,
  // or else one of the library that stands in.
  [[nodiscard]] virtual std::shared_ptr<const Model> typical() const = 0;

  // The whole family as one self-contained TOML text, as an atlas stores it.
  [[nodiscard]] virtual const std::string& resolved() const = 0;
};

}  // namespace cutatlas
