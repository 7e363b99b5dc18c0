#include "io/job/settle_law.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/base/words.h"
#include "io/job/category_labels.h"

namespace cutatlas {
namespace {

template <typename Test>
const Layer* last_layer(const std::vector<Layer>& layers, Test test) {
  const auto found = std::find_if(layers.rbegin(), layers.rend(), test);
  return found == layers.rend() ? nullptr : &*found;
}

const JobValue* first_unmet_need(const JobValue& document) {
  const JobValue* needs = document.find("needs");
  if (needs == nullptr || !needs->is_table()) return nullptr;
  for (const JobValue& need : needs->items) {
    const auto gives = [&](const JobValue& table) {
      return &table != needs && table.key != "sources" && table.find(need.key) != nullptr;
    };
    if (std::none_of(document.items.begin(), document.items.end(), gives)) return &need;
  }
  return nullptr;
}

void warn_of_lost_choices(const LawOrigins& origins, const Layer* law, ValueReader& reader) {
  const Choice& labels = origins.combination.labels;
  const auto is_chosen_group = [](const Layer& layer) {
    return layer.through && layer.fragment->is_in(library_folder(Category::material));
  };
  if (law != nullptr && !law->through && last_layer(origins.layers, is_chosen_group) != nullptr) {
    reader.warn(law->body->find("life")->key_place,
                fmt::format("this law is used for {}, in place of the library's", labels.material),
                "unless it is for that material, start from the operation's own job");
  }
  for (const Layer& layer : origins.layers) {
    if (law != nullptr && law->through && law->fragment->from_library && !layer.through &&
        !layer.fragment->from_library && states_a_law(*layer.body)) {
      reader.warn(
          layer.body->find("life")->key_place,
          fmt::format("the library's law for '{}' replaces this one", labels[*law->through]),
          "to keep it, give this file as the material or the tool");
    }
    const JobValue* machine = layer.body->find("machine");
    if (layer.parent != nullptr || machine == nullptr) continue;
    for (const JobValue& own : machine->items) {
      const auto chose_it = [&](const Layer& other) {
        return other.through == Category::machine && other.find("machine", own.key) != nullptr;
      };
      if (last_layer(origins.layers, chose_it) == nullptr) continue;
      reader.warn(own.key_place,
                  fmt::format("this replaces the {} of the machine '{}'", own.key, labels.machine),
                  "take it out of the job to use the machine's own");
    }
  }
}

// Whether the layer's fragment is `outer`, or is one that `outer` includes at any depth.
bool lies_within(const std::vector<Layer>& layers, const Layer* layer, const Fragment& outer) {
  const std::span<const JobValue> names = includes_of(outer.body);
  for (std::size_t depth = 0; layer != nullptr && depth < layers.size(); ++depth) {
    const auto is_named = [&](const JobValue& name) { return name.text == layer->fragment->name; };
    if (layer->fragment == &outer || std::any_of(names.begin(), names.end(), is_named)) return true;
    layer = last_layer(layers, [&](const Layer& other) { return other.fragment == layer->parent; });
  }
  return false;
}

// Two includes do not make two materials. The note among the sources reaches the atlas and its
// handbook, which no longer know of the includes.
void warn_of_rival_laws(JobValue& document, const std::vector<Layer>& layers, const Layer* law,
                        ValueReader& reader) {
  if (law == nullptr || law->parent == nullptr || law->through) return;
  std::vector<std::string> losers;
  for (const Layer& layer : layers) {
    if (!states_a_law(*layer.body) || lies_within(layers, &layer, *law->fragment)) continue;
    losers.push_back("'" + layer.fragment->name + "'");
  }
  if (losers.empty()) return;
  const std::string message = fmt::format("the life law of '{}' replaces that of {} at every point",
                                          law->fragment->name, list_in_words(losers));
  reader.warn(law->body->find("life")->key_place, message,
              "include one law; for several materials, list them in grid.material");
  JobValue* sources = document.find("sources");
  if (sources == nullptr) sources = &document.set("sources", {});
  if (!sources->is_table()) return;
  sources->set("lost_law", JobValue::of("Warning: " + message + ".", law->body->place));
}

// The evidence of one law says nothing of another that a user puts in its place.
void disown_source(JobValue& document, const LawOrigins& origins, const Layer* law) {
  const Layer* sourced = last_layer(
      origins.layers, [](const Layer& layer) { return layer.find("sources", "life") != nullptr; });
  if (sourced == nullptr || !sourced->fragment->from_library) return;
  if (!origins.overridden && (law == nullptr || law->fragment->from_library)) return;
  JobValue* sources = document.find("sources");
  JobValue* source = sources == nullptr ? nullptr : sources->find("life");
  if (source == nullptr || source->find("evidence") == nullptr ||
      source->place.source != sourced->body->place.source) {
    return;
  }
  source->items.clear();
  source->set("text", JobValue::of("The job's own law, which names no source.", source->place));
  source->set("evidence", JobValue::of("example", source->place));
}

std::string missing_law(const JobValue& document, const LawOrigins& origins, const Layer* law,
                        ValueReader& reader) {
  const auto any = [&](auto test) { return last_layer(origins.layers, test) != nullptr; };
  const Choice& labels = origins.combination.labels;
  const std::string& tool = origins.gathering.tool;
  const bool is_users = origins.overridden || (law != nullptr && !law->fragment->from_library);
  const auto is_group = [](const Layer& layer) {
    return layer.fragment->is_in(library_folder(Category::material));
  };
  const bool has_section = any([&](const Layer& layer) {
    return layer.names_tool && (is_group(layer) || (layer.through == Category::material &&
                                                    !layer.fragment->from_library));
  });
  const JobValue* tested = Layer{.body = &document}.find("tool", "material_group");
  if (const int group = origins.combination.material_group;
      tested != nullptr && group > 0 && tested->number != group) {
    return fmt::format("the tool was tested in VDI {}, and {} is VDI {}", tested->number,
                       labels.material, group);
  }
  if (has_section) return {};
  if (any(is_group) && !is_users) {
    if (!tool.empty()) {
      return fmt::format("the library has no figures for {} {} with {}",
                         origins.gathering.operation, labels.material, tool);
    }
    reader.error({}, fmt::format("the speed for {} depends on the tool", labels.material),
                 "name one with --tool, or as grid.tool");
    return {};
  }
  if (!origins.own_tool.empty() && tool != origins.own_tool && law != nullptr && !law->through &&
      !law->names_tool) {
    return fmt::format("the job's law is for {}, not for {}", origins.own_tool, tool);
  }
  if (!any([](const Layer& layer) { return layer.through.has_value(); })) return {};
  if (document.find("life") == nullptr) return "no fragment gives a life law for it";
  const JobValue* need = first_unmet_need(document);
  return need == nullptr ? "" : fmt::format("no fragment gives '{}' for it", need->key);
}

}  // namespace

bool states_a_law(const JobValue& document) {
  const JobValue* life = document.find("life");
  return life != nullptr &&
         (life->find("minutes") != nullptr || life->find("peak_life") != nullptr);
}

std::string settle_law(JobValue& document, const LawOrigins& origins, ValueReader& reader) {
  const Layer* law =
      last_layer(origins.layers, [](const Layer& layer) { return states_a_law(*layer.body); });
  warn_of_lost_choices(origins, law, reader);
  if (!origins.overridden) warn_of_rival_laws(document, origins.layers, law, reader);
  disown_source(document, origins, law);

  std::string reason;
  if (const JobValue* stated = document.find("no_data")) {
    reason = reader.text(*stated, "no_data").value_or("");
    document.erase("no_data");
    // A user's law is the data that the library's material or tool lacks.
    const Layer* refusal = last_layer(
        origins.layers, [](const Layer& layer) { return layer.body->find("no_data") != nullptr; });
    if (refusal != nullptr && refusal->fragment->from_library &&
        !refusal->fragment->is_in(library_folder(Category::machine)) && law > refusal &&
        !law->fragment->from_library) {
      reason.clear();
    }
  }
  return reason.empty() ? missing_law(document, origins, law, reader) : reason;
}

}  // namespace cutatlas
