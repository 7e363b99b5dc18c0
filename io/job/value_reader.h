// Takes typed values out of a job's TOML, and collects what is wrong with them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/job/job.h"
#include "engine/job/plant_keys.h"
#include "io/job/job_value.h"
#include "io/units/units.h"

namespace cutatlas {

// What a number of the job measures, and which values it may take.
struct Measure {
  UnitKind kind = UnitKind::plain;
  bool positive = false;     // It must be above 0.
  bool drill_sizes = false;  // "#7" and "F" are numbers too.
  std::optional<Unit> unit;  // That of a bare number and of the result, if not the standard one.
};

[[nodiscard]] Measure measure_of(const PlantKey& row);
[[nodiscard]] Reading read_measured(std::string_view text, const Measure& measure);

// Of a figure that is kept in this unit. The name must outlive the result.
[[nodiscard]] Measure measure_in(std::string_view name);

// The measure of an input's key: "economics.machine_rate", "machine.feed.max", "parameters.length".
// A parameter's comes from `job.needs`.
[[nodiscard]] Measure measure_of_input(std::string_view key, const Job& job);

// No method throws. Each reports its own error and then returns nothing, so reading goes on.
// `what` names the value in messages: "grid.diameter".
class ValueReader {
 public:
  void error(const Place& place, std::string message, std::string hint = {});
  void warn(const Place& place, std::string message, std::string hint = {});
  void absorb(const InputError& failure, const Place& place);  // `place` serves where it has none.

  [[nodiscard]] const Diagnostics& errors() const { return errors_; }
  [[nodiscard]] const Diagnostics& warnings() const { return warnings_; }

  // Whether it is a table. The second also reports each key that is not among `keys`.
  bool table(const JobValue& value, std::string_view what);
  bool table(const JobValue& value, std::string_view what, const std::vector<std::string>& keys);
  bool list(const JobValue& value, std::string_view what);

  // The item of a table; `hint` says how to write it where it is missing.
  const JobValue* required(const JobValue& table, std::string_view key, std::string_view what,
                           std::string hint = {});

  // Prices are judged by it.
  void set_currency(std::string currency) { currency_ = std::move(currency); }

  // A finite number, bare or with its unit. An implausible one is warned of.
  std::optional<double> number(const JobValue& value, std::string_view what,
                               const Measure& measure = {});
  std::optional<std::int64_t> integer(const JobValue& value, std::string_view what,
                                      std::int64_t least, std::int64_t most);
  std::optional<bool> boolean(const JobValue& value, std::string_view what);
  std::optional<std::string> text(const JobValue& value, std::string_view what);

  // The index of the text among `words`.
  std::optional<std::size_t> choice(const JobValue& value, std::string_view what,
                                    const std::vector<std::string>& words);

  // A number, or else the text of a formula, which is not parsed here.
  Formula formula(const JobValue& value, std::string_view what, const Measure& measure = {});

  // A path, relative to the file that holds it. A job inside an atlas or the program has no folder,
  // and may name no file.
  std::optional<std::filesystem::path> path(const JobValue& value, std::string_view what);
  void set_folder(const std::shared_ptr<const Source>& source, std::filesystem::path folder);

 private:
  bool expect(bool met, const JobValue& value, std::string_view what, std::string_view wanted);

  Diagnostics errors_, warnings_;
  std::string currency_;
  std::string doubted_;  // The last key that was warned of: a list gets one warning.
  std::map<std::shared_ptr<const Source>, std::filesystem::path> folders_;
};

}  // namespace cutatlas
