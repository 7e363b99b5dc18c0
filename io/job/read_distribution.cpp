#include "io/job/read_distribution.h"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "engine/study/distribution.h"

namespace cutatlas {
namespace {

class DistributionReader {
 public:
  DistributionReader(const StudyEntry& entry, const Job& job, ValueReader& reader)
      : entry_(entry), table_(*entry.value), reader_(reader), errors_(reader.errors().size()) {
    const Formula* own = own_figure(entry.key, job);
    if (entry.scale) {
      centre_ = 1;
    } else if (own != nullptr && !std::isnan(own->number)) {
      centre_ = own->number;
    }
    input_ = {.key = entry.key, .scale = entry.scale, .place = entry.place};
  }

  std::optional<UncertainInput> read() {
    if (!reader_.table(table_, entry_.what)) return std::nullopt;
    const JobValue* name =
        reader_.required(table_, "distribution", entry_.what,
                         "write { distribution = \"uniform\", min = 40, max = 60 }");
    if (name == nullptr) return std::nullopt;
    const auto kind = name->text == "log-normal"
                          ? static_cast<std::size_t>(Distribution::lognormal)
                          : reader_.choice(*name, entry_.what + ".distribution",
                                           {"uniform", "normal", "lognormal", "triangular"});
    if (!kind) return std::nullopt;
    input_.distribution = static_cast<Distribution>(*kind);
    read_figures();
    if (is_sound()) check_range();
    return is_sound() ? std::optional(input_) : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_sound() const { return sound_ && reader_.errors().size() == errors_; }

  double figure(const char* key, std::optional<double> otherwise, const Measure& measure) {
    if (otherwise && table_.find(key) == nullptr) return *otherwise;
    const JobValue* value = reader_.required(table_, key, entry_.what);
    const std::optional<double> number =
        value == nullptr ? std::nullopt : reader_.number(*value, entry_.what + "." + key, measure);
    sound_ = sound_ && number;
    return number.value_or(1);
  }

  double figure(const char* key, std::optional<double> otherwise = {}) {
    return figure(key, otherwise, entry_.measure);
  }

  double positive_figure(const char* key, std::optional<double> otherwise = {}) {
    Measure measure = entry_.measure;
    measure.positive = true;
    return figure(key, otherwise > 0 ? otherwise : std::nullopt, measure);
  }

  // A difference of temperatures does not convert as a temperature does.
  double deviation() {
    const JobValue* typed = table_.find("sd");
    if (typed != nullptr && read_quantity(typed->text, UnitKind::temperature).value) {
      return figure("sd", {}, {.positive = true});
    }
    return positive_figure("sd");
  }

  void read_figures() {
    std::vector<std::string> keys{"distribution", "min", "max"};
    std::optional<double> least, most;
    if (input_.distribution == Distribution::triangular) {
      keys.emplace_back("mode");
      input_.mode = figure("mode", centre_);
    } else if (input_.distribution != Distribution::uniform) {
      most = std::numeric_limits<double>::infinity();
      least = -*most;
      read_bell_curve(keys);
    }
    input_.min = figure("min", least);
    input_.max = figure("max", most);
    reader_.table(table_, entry_.what, keys);
  }

  void read_bell_curve(std::vector<std::string>& keys) {
    if (input_.distribution == Distribution::normal) {
      keys.insert(keys.end(), {"mean", "sd"});
      input_.mean = figure("mean", centre_);
      input_.sd = deviation();
    } else if (table_.find("sd") != nullptr) {
      keys.insert(keys.end(), {"mean", "sd"});
      const double mean = positive_figure("mean", centre_);
      const double spread = deviation() / mean;
      input_.sigma = std::sqrt(std::log1p(spread * spread));
      input_.median = mean / std::hypot(1, spread);
    } else {
      keys.insert(keys.end(), {"median", "sigma"});
      input_.median = positive_figure("median", centre_);
      input_.sigma = figure("sigma", {}, {.positive = true});
    }
  }

  void check_range() {
    constexpr double kLeastShare = 1e-6;
    const auto refuse = [&](const std::string& problem, const char* hint) {
      reader_.error(entry_.place, fmt::format("{}: {}", entry_.what, problem), hint);
      sound_ = false;
    };
    if (input_.min >= input_.max) {
      refuse(fmt::format("min ({}) must be below max ({})", input_.min, input_.max),
             "a figure that is certain belongs in the job itself");
    } else if (input_.distribution == Distribution::triangular &&
               (input_.mode < input_.min || input_.mode > input_.max)) {
      refuse(fmt::format("the mode ({}) must lie from min to max", input_.mode),
             "where 'mode' is left out, it is the job's own figure");
    } else if (!(share_within_cut_offs(input_) >= kLeastShare)) {
      refuse("min and max cut off nearly all of the distribution", "move them towards its middle");
    }
  }

  const StudyEntry& entry_;
  const JobValue& table_;
  ValueReader& reader_;
  std::size_t errors_;
  bool sound_ = true;
  std::optional<double> centre_;  // The job's own figure, where that is a plain number.
  UncertainInput input_;
};

}  // namespace

std::optional<UncertainInput> read_distribution(const StudyEntry& entry, const Job& job,
                                                ValueReader& reader) {
  return DistributionReader(entry, job, reader).read();
}

}  // namespace cutatlas
