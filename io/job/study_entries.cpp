#include "io/job/study_entries.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/base/words.h"
#include "engine/job/plant_keys.h"

namespace cutatlas {
namespace {

class EntryFinder {
 public:
  EntryFinder(const std::string& what, const Job& job, ValueReader& reader)
      : what_(what), job_(job), reader_(reader), keys_(study_keys(job)) {}

  void walk(const JobValue& table, const std::string& prefix, std::vector<StudyEntry>& entries) {
    for (const JobValue& item : table.items) {
      const std::string key = prefix + item.key;
      const auto same = [&](const StudyEntry& entry) { return entry.key == key; };
      if (std::any_of(entries.begin(), entries.end(), same)) {
        reader_.error(item.key_place, fmt::format("{} has '{}' twice", what_, key),
                      "spell it the same way wherever it is meant to be replaced");
      } else if (std::count(keys_.begin(), keys_.end(), key) > 0) {
        add(key, item, entries);
      } else if (item.is_table() && !item.items.empty() && (!item.braced || is_group(key))) {
        walk(item, key + ".", entries);
      } else {
        reader_.error(item.key_place,
                      fmt::format("unknown key '{}' in {}: the job has no such number", key, what_),
                      study_key_hint(key, job_));
      }
    }
  }

 private:
  static bool is_group(const std::string& key) {
    return key == "economics" || key == "parameters" || key == "machine";
  }

  void add(const std::string& key, const JobValue& item, std::vector<StudyEntry>& entries) {
    StudyEntry entry{key, what_ + "." + key, &item, false, measure_of_input(key, job_), item.place};
    if (const JobValue* factor = item.find("scale")) {
      reader_.table(item, entry.what, {"scale"});
      entry = {key, entry.what + ".scale", factor, true, {}, item.place};
      const Formula* own = own_figure(key, job_);
      if (own == nullptr) {
        return reader_.error(item.place, fmt::format("the job has no {} to scale", key),
                             "give the values themselves");
      }
      if (own->number == 0) {
        reader_.warn(item.place, fmt::format("{} is 0, so scaling it changes nothing", key),
                     "give the values themselves");
      }
    }
    entries.push_back(std::move(entry));
  }

  const std::string& what_;
  const Job& job_;
  ValueReader& reader_;
  std::vector<std::string> keys_;
};

}  // namespace

const Formula* own_figure(std::string_view key, const Job& job) {
  for (const JobInput& input : inputs_of(job)) {
    if (input.key == key) return input.formula;
  }
  return figure_of(job, key);
}

std::vector<std::string> study_keys(const Job& job) {
  std::vector<std::string> keys = settable_keys(job);
  for (const Definition& parameter : job.parameters) keys.push_back("parameters." + parameter.name);
  return keys;
}

std::string study_key_hint(std::string_view typed, const Job& job) {
  for (const std::string drive : {"spindle_speed", "feed"}) {
    const std::string key = "machine." + drive;
    if (typed != key && !typed.starts_with(key + ".")) continue;
    const bool stepped =
        !(drive == "feed" ? job.machine.feed : job.machine.spindle_speed).steps.empty();
    return stepped ? "a study cannot vary the steps of a gearbox"
                   : fmt::format("vary {0}.min or {0}.max", key);
  }
  const std::vector<std::string> keys = study_keys(job);
  const std::string ending = "." + std::string(typed.substr(typed.find('.') + 1));
  for (const std::string& key : keys) {
    if (key.ends_with(ending)) return fmt::format("did you mean '{}'?", key);
  }
  std::string hint = did_you_mean(typed, keys);
  for (const char* table : {"economics.", "parameters.", "machine."}) {
    if (hint.empty() && typed.find('.') == std::string_view::npos) {
      std::vector<std::string> names;
      for (const std::string& key : keys) {
        if (key.starts_with(table)) names.push_back(key.substr(key.find('.') + 1));
      }
      hint = did_you_mean(typed, names);
      if (!hint.empty()) hint.insert(hint.find('\'') + 1, table);
    }
  }
  return hint.empty() ? "a study varies numbers of [economics], [parameters] and [machine]; name "
                        "any other figure in [parameters] first"
                      : hint;
}

std::vector<StudyEntry> study_entries(const JobValue& table, const std::string& what,
                                      const Job& job, ValueReader& reader) {
  std::vector<StudyEntry> entries;
  if (reader.table(table, what)) EntryFinder(what, job, reader).walk(table, "", entries);
  return entries;
}

StudyAxis axis_of_entry(const StudyEntry& entry, const Job& job) {
  const Measure& measure = entry.measure;
  std::string unit(measure.unit ? measure.unit->name : standard_unit(measure.kind));
  const PlantKey* row = find_plant_key(entry.key);
  const bool is_price = row != nullptr && row->is_money && row->unit.empty();
  if (is_price || unit.starts_with('/')) {
    unit = (job.economics.currency.empty() && !is_price ? "1" : job.economics.currency) + unit;
  }
  return {entry.key, entry.scale, entry.scale ? "1" : unit, {}, entry.place};
}

}  // namespace cutatlas
