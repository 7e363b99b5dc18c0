// Every point of a job, through all its machines, tools and materials, as the exports walk them.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/optimum/answer.h"
#include "io/format/output_units.h"
#include "io/lookup/family_lookup.h"

namespace cutatlas {

// A swept variable, or a category, whose values number its names from 1.
struct ExportAxis {
  std::string name;
  std::string unit;  // Empty for a category.
  std::vector<double> values;
  std::vector<std::string> names;  // One for each value; a variable's may be "".

  [[nodiscard]] bool is_category() const { return unit.empty(); }
};

struct GridEntry {
  const std::vector<ExportAxis>& axes;
  std::vector<std::size_t> cell;  // Its place on each of them.
  const Model* model = nullptr;   // Null where there is no data.
  Point point;                    // With the defaults filled in.
  LookupVerdict verdict;
  std::vector<double> values;  // Of the model's quantities. A tap's feed is exactly its pitch.
  std::vector<Pass> passes;    // Of a plan, whose speed and feed in `values` are only its last's.

  [[nodiscard]] bool has_regime() const { return verdict.status == Status::optimal; }
  [[nodiscard]] double operator[](std::size_t quantity) const { return values[quantity]; }
  [[nodiscard]] double variable(std::string_view name) const;           // NaN if the job has none.
  [[nodiscard]] std::string_view name_on(std::string_view axis) const;  // "" if it has none.

  // The category's label, or else the name of the machinability, which may be "".
  [[nodiscard]] std::string_view material() const;
};

class ExportGrid {
 public:
  // A name in `choice` takes the place of that category's axis. Throws InputError for a bad name.
  ExportGrid(const FamilyLookup& lookups, Choice choice);

  [[nodiscard]] const std::string& resolved_job() const { return lookups_.family().resolved(); }
  [[nodiscard]] const Job& job() const { return typical_->job(); }  // For what all points share.
  [[nodiscard]] std::vector<const Model*> models() const;           // All that have data.
  [[nodiscard]] const std::vector<ExportAxis>& axes() const { return axes_; }  // As in the atlas.
  [[nodiscard]] const ExportAxis* axis(std::string_view name) const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool has_plans() const { return sweeps_stock(*typical_); }

  // The variables that are not swept, and take a default that matters.
  [[nodiscard]] const std::vector<const Variable*>& defaults() const { return defaults_; }

  // In the atlas's order. An entry is valid only during its call.
  LookupTally for_each(const std::function<void(const GridEntry&)>& visit) const;

 private:
  [[nodiscard]] std::shared_ptr<const Lookup> member(std::size_t index) const;  // Null: no data.

  const FamilyLookup& lookups_;
  Choice choice_;
  std::shared_ptr<const Model> typical_;
  std::vector<Category> categories_;  // Those of the first axes.
  std::size_t members_ = 1;
  std::vector<ExportAxis> axes_;
  std::vector<const Variable*> defaults_;
};

}  // namespace cutatlas
