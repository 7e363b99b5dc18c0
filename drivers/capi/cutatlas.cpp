#include "drivers/capi/cutatlas.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "engine/base/version.h"
#include "io/api/arithmetic.h"
#include "io/api/open.h"
#include "io/job/read_point.h"
#include "io/lookup/materials.h"
#include "io/units/drill_sizes.h"

struct cutatlas_handle {
  std::shared_ptr<const cutatlas::FamilyLookup> family;
  cutatlas::Choice choice;
  std::shared_ptr<const cutatlas::Model> model;    // The typical one, where there is no lookup.
  std::shared_ptr<const cutatlas::Lookup> lookup;  // Null for no data, or while `unchosen`.
  std::string unchosen;                            // What is still to be chosen.
  cutatlas::MaterialNames materials{model->job()};
  std::array<std::string, std::numeric_limits<cutatlas::LimitMask>::digits> limit_names;
  std::string warnings;
};

namespace cutatlas {
namespace {

// The code of each `Status`.
constexpr std::array<std::int32_t, kStatusWords.size()> kStatusCodes{
    CUTATLAS_OPTIMAL,       CUTATLAS_INFEASIBLE,   CUTATLAS_UNBOUNDED, CUTATLAS_INVALID,
    CUTATLAS_NO_LIFE_LIMIT, CUTATLAS_OUT_OF_RANGE, CUTATLAS_NO_DATA};

constexpr std::size_t kFirstRegimeSize = 96;  // As released in 1.0; no caller's is smaller.
constexpr std::size_t kPointsAtOnce = 1024;
constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
constexpr cutatlas_regime kNoRegime{
    CUTATLAS_INVALID, 0, 0, 0, kNan, kNan, kNan, kNan, kNan, kNan, kNan, kNan, kNan, kNan};

thread_local std::string error_text;
thread_local const char* last_error = "";

int remember(int result, const char* text) noexcept {
  try {
    error_text = text;
    last_error = error_text.c_str();
  } catch (const std::bad_alloc&) {
    last_error = "out of memory";
  }
  return result;
}

template <typename Work>
int caught(const Work& work) noexcept {
  try {
    work();
    return CUTATLAS_OK;
  } catch (const InputError& error) {
    return remember(CUTATLAS_BAD_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return remember(CUTATLAS_FAILED, "out of memory");
  } catch (const std::exception& error) {
    return remember(CUTATLAS_FAILED, error.what());
  } catch (...) {
    return remember(CUTATLAS_FAILED, "unknown failure");
  }
}

template <typename Work>
int guarded(const Work& work) noexcept {
  const DefaultArithmetic arithmetic;
  return caught(work);
}

template <typename Value>
Value* required(Value* pointer, const char* name) {
  if (pointer == nullptr) throw InputError(fmt::format("the argument '{}' is null", name));
  return pointer;
}

// The caller's array, whose elements may be those of a later version's header.
class RegimeArray {
 public:
  // They start as invalid, so that a caller who ignores a failure still has no regime to run.
  RegimeArray(cutatlas_regime* regimes, std::size_t count, std::size_t size)
      : bytes_(reinterpret_cast<char*>(required(regimes, "regime"))), size_(size) {
    if (size < kFirstRegimeSize) throw InputError("'regime_size' is not sizeof(cutatlas_regime)");
    for (std::size_t index = 0; index < count; ++index) {
      if (size > sizeof kNoRegime) std::memset(bytes_ + index * size, 0, size);
      put(index, kNoRegime);
    }
  }

  void put(std::size_t index, const LookupRows& rows, std::size_t row) const {
    const LookupVerdict& verdict = rows.verdict(row);
    const std::span<const double> values = rows.values(row);
    put(index, {kStatusCodes[static_cast<std::size_t>(verdict.status)],
                verdict.extrapolated ? 1 : 0, verdict.binding, verdict.conflict,
                values[kSpindleSpeedIndex], values[kFeedIndex], values[kCuttingSpeedIndex],
                values[kFeedRateIndex], values[kToolLifeIndex], values[kToolLifeTimeIndex],
                values[kCostIndex], values[kPartTimeIndex], values[kEnergyIndex], verdict.gap});
  }

  void put_no_data(std::size_t count) const {
    cutatlas_regime regime = kNoRegime;
    regime.status = CUTATLAS_NO_DATA;
    for (std::size_t index = 0; index < count; ++index) put(index, regime);
  }

 private:
  void put(std::size_t index, const cutatlas_regime& regime) const {
    std::memcpy(bytes_ + index * size_, &regime, std::min(size_, sizeof regime));
  }

  char* bytes_;
  std::size_t size_;
};

// Null where the combination has no data.
const Lookup* lookup_of(const cutatlas_handle* handle) {
  if (!required(handle, "handle")->unchosen.empty()) throw InputError(handle->unchosen);
  return handle->lookup.get();
}

LookupRows find_one(const Lookup& lookup, const Point& point) {
  LookupRows rows;
  lookup.find(Points::repeat(point), rows);
  return rows;
}

void find_all(const Lookup& lookup, const Points& points, const RegimeArray& answers) {
  LookupRows rows;
  for (std::size_t first = 0; first < points.count; first += kPointsAtOnce) {
    lookup.find(points.slice(first, std::min(kPointsAtOnce, points.count - first)), rows);
    for (std::size_t row = 0; row < rows.size(); ++row) answers.put(first + row, rows, row);
  }
}

Points named_points(const Grid& grid, std::size_t count, const char* const* names,
                    const double* const* columns) {
  Points points{count};
  for (std::size_t i = 0; required(names, "names")[i] != nullptr; ++i) {
    const Variable* variable = variable_called(grid, names[i]);
    if (variable == nullptr || !points[variable->slot].empty()) {
      throw InputError(fmt::format("'{}' is no variable of the job, or is given twice", names[i]));
    }
    points[variable->slot] = {required(required(columns, "columns")[i], names[i]), count};
  }
  const Point first = grid.with_only_values(points.at(0));
  for (const Variable& variable : grid.variables) {
    if (grid.lacks(variable, first)) throw InputError("no column gives the " + variable.name);
  }
  return points;
}

std::unique_ptr<cutatlas_handle> make_handle(const std::shared_ptr<const FamilyLookup>& family,
                                             const Choice& choice,
                                             const std::shared_ptr<const Lookup>& lookup) {
  auto handle = std::make_unique<cutatlas_handle>(cutatlas_handle{
      family, choice,
      lookup ? std::shared_ptr<const Model>(lookup, &lookup->model()) : family->family().typical(),
      lookup});
  const Model& model = *handle->model;
  for (std::size_t bit = 0; bit < handle->limit_names.size(); ++bit) {
    for (const std::string& name : model.limit_names(LimitMask{1} << bit)) {
      handle->limit_names.at(bit) = name;
    }
  }
  for (const Diagnostic& warning : model.job().warnings) {
    handle->warnings += render(warning, "warning") + "\n";
  }
  return handle;
}

std::unique_ptr<cutatlas_handle> open_handle(const char* path, const char* const* overrides) {
  std::vector<std::string> settings;
  for (; overrides != nullptr && *overrides != nullptr; ++overrides)
    settings.emplace_back(*overrides);
  const auto family = open_lookups({path, settings});
  const std::size_t members = family->family().size();
  auto handle = make_handle(family, {}, members == 1 ? family->at(0).lookup : nullptr);
  if (members > 1) {
    handle->unchosen = fmt::format(
        "the job has {} combinations of machine, tool and material; call cutatlas_choose", members);
  }
  return handle;
}

const Axis& outer_axis_named(const Grid& grid, std::string_view name) {
  const Variable* variable = grid.find(name);
  if (variable != nullptr && !grid[variable->slot].values.empty()) return grid[variable->slot];
  throw InputError(fmt::format("the job has no outer axis '{}'", name));
}

}  // namespace
}  // namespace cutatlas

using namespace cutatlas;

int cutatlas_open(const char* path, const char* const* overrides, cutatlas_handle** handle) {
  return guarded([&] {
    *required(handle, "handle") = nullptr;
    *handle = open_handle(required(path, "path"), overrides).release();
  });
}

int cutatlas_choose(const cutatlas_handle* handle, const char* machine, const char* tool,
                    const char* material, cutatlas_handle** chosen) {
  return guarded([&] {
    *required(chosen, "chosen") = nullptr;
    Choice choice = required(handle, "handle")->choice;
    if (machine != nullptr) choice.machine = machine;
    if (tool != nullptr) choice.tool = tool;
    if (material != nullptr) choice.material = material;
    *chosen = make_handle(handle->family, choice, handle->family->choose(choice).lookup).release();
  });
}

const char* cutatlas_label(const cutatlas_handle* handle, const char* axis, int index) {
  if (handle == nullptr || axis == nullptr || index < 0) return nullptr;
  for (const CategoryAxis& known : handle->family->family().axes()) {
    if (std::strcmp(name_of(known.category), axis) != 0) continue;
    return index < std::ssize(known.labels) ? known.labels[index].c_str() : nullptr;
  }
  return nullptr;
}

void cutatlas_close(cutatlas_handle* handle) { delete handle; }

const char* cutatlas_error() { return last_error; }

int cutatlas_lookup(const cutatlas_handle* handle, double machinability, double diameter,
                    double depth, cutatlas_regime* regime, size_t regime_size) {
  return caught([&] {
    const RegimeArray answer(regime, 1, regime_size);
    if (lookup_of(handle) == nullptr) return answer.put_no_data(1);
    const Lookup& lookup = *handle->lookup;
    if (const StoredRow stored = lookup.find_stored({machinability, diameter, depth});
        stored.rows) {
      answer.put(0, *stored.rows, stored.index);
    } else {
      const DefaultArithmetic arithmetic;  // It costs more than a stored point does.
      answer.put(0, find_one(lookup, {machinability, diameter, depth}), 0);
    }
  });
}

int cutatlas_lookup_batch(const cutatlas_handle* handle, size_t count, const double* machinability,
                          const double* diameter, const double* depth, cutatlas_regime* regimes,
                          size_t regime_size) {
  return guarded([&] {
    if (count == 0) return;
    const RegimeArray answers(regimes, count, regime_size);
    if (lookup_of(handle) == nullptr) return answers.put_no_data(count);
    const Lookup& lookup = *handle->lookup;
    Points points{count};
    points[kMachinability] = {required(machinability, "machinability"), count};
    points[kDiameter] = {required(diameter, "diameter"), count};
    if (lookup.job().grid.has(kDepth)) points[kDepth] = {required(depth, "depth"), count};
    find_all(lookup, points, answers);
  });
}

int cutatlas_lookup_named(const cutatlas_handle* handle, size_t count, const char* const* names,
                          const double* const* columns, cutatlas_regime* regimes,
                          size_t regime_size) {
  return guarded([&] {
    if (count == 0) return;
    const RegimeArray answers(regimes, count, regime_size);
    if (lookup_of(handle) == nullptr) return answers.put_no_data(count);
    const Lookup& lookup = *handle->lookup;
    find_all(lookup, named_points(lookup.job().grid, count, names, columns), answers);
  });
}

int cutatlas_passes(const cutatlas_handle* handle, const char* const* names, const double* point,
                    const char* figure, double* values, size_t room, size_t* count) {
  return guarded([&] {
    *required(count, "count") = 0;
    const Lookup* lookup = lookup_of(handle);
    if (lookup == nullptr) return;
    const Model& model = lookup->model();
    const std::string_view name = required(figure, "figure");
    const bool is_size = name == "diameter" || name == "depth";
    const std::size_t index = is_size ? 0 : &model.quantity(name) - model.quantities().data();
    std::vector<const double*> columns;
    while (required(names, "names")[columns.size()] != nullptr) {
      columns.push_back(required(point, "point") + columns.size());
    }
    LookupRows rows;
    lookup->find(named_points(model.job().grid, 1, names, columns.data()), rows);
    const std::span<const Pass> passes = rows.passes(0);
    for (std::size_t i = 0; i < std::min(room, passes.size()); ++i) {
      required(values, "values")[i] = !is_size          ? passes[i].values[index]
                                      : name == "depth" ? passes[i].depth
                                                        : passes[i].diameter;
    }
    *count = passes.size();
  });
}

const char* cutatlas_variable_name(const cutatlas_handle* handle, int index) {
  if (handle == nullptr) return nullptr;
  const std::vector<Variable>& variables = handle->model->job().grid.variables;
  return index < 0 || index >= std::ssize(variables) ? nullptr : variables[index].name.c_str();
}

int cutatlas_quantity(const cutatlas_handle* handle, double machinability, double diameter,
                      double depth, const char* name, double* value) {
  return guarded([&] {
    *required(value, "value") = kNan;
    if (lookup_of(handle) == nullptr) return;
    const Lookup& lookup = *handle->lookup;
    const Quantity& quantity = lookup.model().quantity(required(name, "name"));
    const LookupRows rows = find_one(lookup, {machinability, diameter, depth});
    *value = rows.values(0)[&quantity - lookup.model().quantities().data()];
  });
}

int cutatlas_material(const cutatlas_handle* handle, const char* name, double* machinability) {
  return guarded([&] {
    *required(machinability, "machinability") = kNan;
    const MaterialNames& materials = required(handle, "handle")->materials;
    const std::optional<double> found = materials.find(required(name, "name"));
    if (!found) throw InputError(materials.unknown(name));
    *machinability = *found;
  });
}

int cutatlas_diameter(const char* size, double* diameter) {
  return guarded([&] {
    *required(diameter, "diameter") = kNan;
    *diameter = parse_diameter(required(size, "size"), "size");
  });
}

int cutatlas_range(const cutatlas_handle* handle, const char* axis, double* least, double* most) {
  return guarded([&] {
    *required(least, "least") = *required(most, "most") = kNan;
    const Grid& grid = required(handle, "handle")->model->job().grid;
    const std::vector<double>& values = outer_axis_named(grid, required(axis, "axis")).values;
    *least = values.front();
    *most = values.back();
  });
}

const char* cutatlas_limit_name(const cutatlas_handle* handle, int bit) {
  if (handle == nullptr || bit < 0 || bit >= std::ssize(handle->limit_names)) return nullptr;
  const std::string& name = handle->limit_names[bit];
  return name.empty() ? nullptr : name.c_str();
}

const char* cutatlas_warnings(const cutatlas_handle* handle) {
  return handle == nullptr ? "" : handle->warnings.c_str();
}

const char* cutatlas_status_name(int status) {
  const auto* const code = std::find(kStatusCodes.begin(), kStatusCodes.end(), status);
  return code == kStatusCodes.end() ? "unknown" : kStatusWords.at(code - kStatusCodes.begin()).name;
}

const char* cutatlas_version() { return program_version(); }
