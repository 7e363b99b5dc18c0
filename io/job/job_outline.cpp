#include "io/job/job_outline.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "io/job/merge_values.h"
#include "io/job/read_origins.h"
#include "io/job/settle_law.h"

namespace cutatlas {
namespace {

using AxisValues = ByCategory<std::optional<JobValue>>;

// Moves the category axes out of a document's [grid].
void take_axes(JobValue& document, AxisValues& values) {
  JobValue* grid = document.find("grid");
  for (const Category category : kCategories) {
    JobValue* value = grid == nullptr ? nullptr : grid->find(name_of(category));
    if (value == nullptr) continue;
    values[category] = std::move(*value);
    std::erase_if(grid->items, [&](const JobValue& item) { return &item == value; });
  }
}

std::string last_text(const std::vector<Layer>& layers, const char* table, const char* key) {
  std::string text;
  for (const Layer& layer : layers) {
    if (const JobValue* value = layer.find(table, key)) text = value->text;
  }
  return text;
}

// A parameter or response wins over another fragment's variable of its name. That is settled here,
// since a stored job no longer tells which came from where.
void drop_hidden_variables(JobValue& document, const std::vector<Layer>& layers) {
  JobValue* variables = document.find("variables");
  if (variables == nullptr || !variables->is_table()) return;
  const Layer whole{.body = &document};
  std::erase_if(variables->items, [&](const JobValue& variable) {
    const auto has_rival = [&](const Layer& layer) {
      return layer.find("parameters", variable.key) != nullptr ||
             layer.find("responses", variable.key) != nullptr;
    };
    const auto has_both = [&](const Layer& layer) {
      return has_rival(layer) && layer.find("variables", variable.key) != nullptr;
    };
    return has_rival(whole) && whole.find("grid", variable.key) == nullptr &&
           std::none_of(layers.begin(), layers.end(), has_both);
  });
}

bool is_built_in_job(const Fragment* fragment) {
  return fragment != nullptr && fragment->from_library &&
         fragment->name.find('/') == std::string::npos;
}

}  // namespace

void refuse_job(Diagnostics errors) {
  std::map<const Source*, std::size_t> ranks{{nullptr, errors.size() + 1}};
  for (const Diagnostic& error : errors) ranks.emplace(error.place.source.get(), ranks.size());
  std::stable_sort(errors.begin(), errors.end(), [&](const Diagnostic& a, const Diagnostic& b) {
    return std::pair(ranks[a.place.source.get()], a.place.offset) <
           std::pair(ranks[b.place.source.get()], b.place.offset);
  });
  throw InputError(std::move(errors));
}

JobOutline::JobOutline(Fragment job, const std::filesystem::path& path,
                       const std::vector<std::string>& overrides, ValueReader reader) {
  if (job.body.items.empty()) {
    throw InputError(fmt::format("the job '{}' is empty", job.name),
                     "'cutatlas library examples/drilling-handbook' prints a whole one");
  }
  ValueReader faults;
  AxisValues set_axes;
  std::vector<Override> typed;
  for (const std::string& argument : overrides) {
    try {
      JobValue keys = parse_override(argument);
      reader.set_folder(keys.place.source, {});
      // An override of `include` goes straight into the job, since it must act before the merge.
      if (const JobValue* include = keys.find("include")) job.body.set("include", *include);
      keys.erase("include");
      take_axes(keys, set_axes);
      const JobValue* grid = keys.find("grid");
      if (grid != nullptr && grid->is_table() && grid->items.empty() && !grid->braced)
        keys.erase("grid");
      if (!keys.items.empty()) typed.push_back({argument, std::move(keys)});
    } catch (const InputError& failure) {
      faults.absorb(failure, {});
    }
  }
  JobValue stored;
  if (JobValue* found = job.body.find("stored")) stored = *found;
  job.body.erase("stored");
  store_.emplace(std::move(job), path, std::move(reader));
  restore(std::move(stored), faults);
  for (Override& old : overrides_) {
    AxisValues superseded;
    take_axes(old.keys, superseded);
  }
  overrides_.insert(overrides_.end(), typed.begin(), typed.end());

  // The operation decides which sections apply, and they may include more.
  std::vector<Layer> layers = layers_of(store_->job(), {}, faults);
  ValueReader later;  // These faults are met again, among the others of a combination.
  if (const auto merged = merge_layers(layers, later)) {
    if (const JobValue* operation = merged->find("operation")) operation_ = operation->text;
  }
  for (const Override& change : overrides_) {
    if (const JobValue* operation = change.keys.find("operation")) operation_ = operation->text;
  }
  layers = layers_of(store_->job(), {.operation = operation_}, faults);
  own_tool_ = last_text(layers, "tool", "material");
  faults_ = faults.errors();
  read_axes(layers, std::move(set_axes), faults);
  if (faults.errors().size() > faults_.size()) refuse_job(faults.errors());
}

std::vector<Layer> JobOutline::layers_of(const Fragment& top, const Gathering& gathering,
                                         ValueReader& reader) const {
  std::optional<std::vector<Layer>> layers = gather_layers(top, gathering, *store_, reader);
  if (!layers) refuse_job(reader.errors());
  return std::move(*layers);
}

void JobOutline::read_axes(const std::vector<Layer>& layers, AxisValues values,
                           ValueReader& reader) {
  for (const Category category : kCategories) {
    const Layer* stated = nullptr;
    std::vector<const Fragment*>& included = included_[category];
    const Fragment* by_default = nullptr;
    for (const Layer& layer : layers) {
      if (layer.find("grid", name_of(category)) != nullptr) stated = &layer;
      const Fragment& fragment = *layer.fragment;
      if (layer.body != &fragment.body || !fragment.is_in(library_folder(category))) continue;
      if (category == Category::tool && layer.find("tool", "material") == nullptr) continue;
      if (is_built_in_job(layer.parent)) by_default = &fragment;
      included.push_back(&fragment);
    }
    if (by_default != nullptr && included.size() > 1) {
      displaced_.push_back(by_default);
      std::erase(included, by_default);
    }

    if (!values[category] && stated != nullptr) {
      if (is_built_in_job(stated->fragment) && !included.empty()) {
        const JobValue name = JobValue::of(included.back()->name);
        implied_[category] = {name.text.substr(library_folder(category).size()), name};
        continue;
      }
      values[category] = *stated->find("grid", name_of(category));
    }
    if (values[category]) {
      axes_[category] = read_labels(category, *values[category], operation_,
                                    stored_labels_[category], *store_, reader);
    }
  }
}

// The library's material comes before a tool of the user's, whose tests then replace its law.
Gathering JobOutline::gathering_for(const Picks& picks, ValueReader& reader) const {
  Gathering gathering{operation_, own_tool_, {}, displaced_};
  for (const Category category : kCategories) {
    if (picks[category] == nullptr) continue;
    const Fragment& fragment = store_->open(picks[category]->fragment, name_of(category));
    auto place = gathering.chosen.end();
    if (category == Category::tool) {
      const std::string material =
          last_text(layers_of(fragment, {.operation = operation_}, reader), "tool", "material");
      if (!material.empty()) gathering.tool = material;
    } else if (category == Category::material && picks[Category::tool] != nullptr &&
               fragment.from_library && !gathering.chosen.back().second->from_library) {
      --place;
    }
    gathering.chosen.insert(place, {category, &fragment});
    gathering.replaced.insert(gathering.replaced.end(), included_[category].begin(),
                              included_[category].end());
  }
  return gathering;
}

JobDraft JobOutline::draft(const Picks& given) const {
  Picks picks = given;
  Combination combination;
  for (const Category category : kCategories) {
    if (picks[category] == nullptr && implied_[category]) picks[category] = &*implied_[category];
    if (picks[category] != nullptr) {
      combination.labels[category] = picks[category]->text;
    } else if (!included_[category].empty()) {
      combination.labels[category] =
          included_[category].back()->name.substr(library_folder(category).size());
    }
  }
  ValueReader faults;
  const Gathering gathering = gathering_for(picks, faults);
  const std::vector<Layer> layers = layers_of(store_->job(), gathering, faults);

  ValueReader reader = store_->reader();  // Only now does it know every file's folder.
  for (const Diagnostics& errors : {faults_, faults.errors()}) {
    if (!errors.empty()) reader.absorb(InputError(errors), {});
  }
  std::optional<JobValue> document = merge_layers(layers, reader);
  if (!document) refuse_job(reader.errors());
  AxisValues ignored;
  take_axes(*document, ignored);
  if (const CategoryLabel* material = picks[Category::material]) {
    combination.condition = material->condition;
    JobValue* parameters = document->find("parameters");
    JobValue* hardness = parameters == nullptr ? nullptr : parameters->find("work_hardness");
    if (hardness != nullptr && material->hardness > 0) {
      *hardness = {.type = JobValue::Type::number,
                   .number = material->hardness,
                   .place = hardness->place,
                   .key = hardness->key,
                   .key_place = hardness->key_place};
    }
  }
  bool law_is_set = false;
  for (const Override& change : overrides_) {
    check_format(change.keys, reader);
    apply_override(*document, change.keys, reader);
    law_is_set = law_is_set || states_a_law(change.keys);
  }
  drop_hidden_variables(*document, layers);
  const JobValue* namesake =
      Layer{.body = &*document}.find("materials", combination.labels.material);
  if (namesake != nullptr && picks[Category::material] != nullptr) {
    reader.error(namesake->key_place,
                 fmt::format("in this job '{}' names a machinability", namesake->key),
                 "give it with --machinability, or as grid.machinability");
  }
  read_material(*document, combination, reader);
  combination.no_data =
      settle_law(*document, {layers, gathering, combination, own_tool_, law_is_set}, reader);
  return {std::move(*document), std::move(combination), std::move(reader)};
}

}  // namespace cutatlas
