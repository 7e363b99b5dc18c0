#include "io/job/category_labels.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "engine/base/words.h"
#include "io/job/gather_includes.h"
#include "io/job/grade_spelling.h"
#include "io/job/grades.h"
#include "io/job/library.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLongestLabel = 1024;

InputError label_error(const JobValue& typed, std::string message, std::string hint) {
  return InputError({{typed.place, std::move(message), std::move(hint)}});
}

// A grade such as 4140 or 1.4310 may stand without quotes, and then counts as it was written.
std::string label_text(Category category, const JobValue& typed) {
  const Place& place = typed.place;
  const std::string written = typed.is_number() && place.source
                                  ? place.source->text.substr(place.offset, place.length)
                                  : typed.text;
  const std::string_view text = trim_spaces(written);
  const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' '; };
  if (text.empty() || text.size() > kLongestLabel ||
      std::any_of(text.begin(), text.end(), is_control)) {
    throw label_error(typed, fmt::format("a {} is a name or a fragment's path", name_of(category)),
                      "write one line of text, in quotes");
  }
  return std::string(text);
}

// The category whose folder in the library has this name, however it is spelt.
std::optional<std::pair<Category, std::string>> find_short_name(const std::string& text) {
  for (const Category category : {Category::tool, Category::machine}) {
    for (const std::string& name : library_names(library_folder(category))) {
      const std::string key = spelling_key(name);
      if (key == spelling_key(text) || key == transliterated_key(text)) {
        return std::pair(category, library_folder(category) + name);
      }
    }
  }
  return std::nullopt;
}

InputError wrong_category(const JobValue& typed, Category wanted, Category found) {
  return label_error(
      typed, fmt::format("'{}' is a {}, not a {}", typed.text, name_of(found), name_of(wanted)),
      fmt::format("give it as grid.{0}, or with --{0}", name_of(found)));
}

// A fragment of any name may serve, unless it plainly is something else.
void check_fits(Category category, const JobValue& named, const FragmentStore& store) {
  const Fragment& fragment = store.open(named, name_of(category));
  const auto has = [&](const char* key) { return fragment.body.find(key) != nullptr; };
  if (has("grid")) {
    throw label_error(named,
                      fmt::format("'{}' is a whole job, not a {}", named.text, name_of(category)),
                      "a machine, tool or material has no [grid]");
  }
  if (has(name_of(category))) return;
  for (const Category other : kCategories) {
    const bool only_that = has(name_of(other)) && !has("life") && !has("parameters");
    if (other != category && (fragment.is_in(library_folder(other)) || only_that)) {
      throw wrong_category(named, category, other);
    }
  }
}

bool names_a_file(const JobValue& named, const FragmentStore& store) {
  const auto path = store.reader().path(named, "");
  std::error_code ignored;
  return path && std::filesystem::is_regular_file(*path, ignored);
}

InputError unknown_name(Category category, const JobValue& named, const std::string& operation,
                        const FragmentStore& store) {
  std::vector<std::string> names;
  for (CategoryLabel& label : all_labels(category, operation, {}, store)) {
    names.push_back(std::move(label.text));
  }
  const std::string guess = did_you_mean(named.text, names);
  const bool is_best = category == Category::tool && lower_case(named.text) == "best";
  return label_error(named, fmt::format("unknown {} '{}'", name_of(category), named.text),
                     is_best ? "'best' compares the tools for one answer; a grid takes \"all\""
                             : fmt::format("{}{}the library has {}", guess,
                                           guess.empty() ? "" : " ", list_in_words(names)));
}

bool serves(const Fragment& tool, const std::string& operation) {
  const Layer own{&tool, &tool.body};
  const JobValue* material = own.find("tool", "material");
  if (material == nullptr || tool.name != library_folder(Category::tool) + material->text) {
    return false;
  }
  const JobValue* sections = tool.body.find("when");
  if (sections == nullptr || operation.empty()) return true;
  bool named = false;
  for (const JobValue& section : sections->items) {
    const std::vector<std::string> names = names_in_section(section);
    if (std::find(names.begin(), names.end(), operation) == names.end()) continue;
    if (section.find("no_data") != nullptr) return false;
    named = true;
  }
  return named;
}

}  // namespace

std::string library_folder(Category category) { return name_of(category) + std::string("s/"); }

CategoryLabel read_label(Category category, const JobValue& typed, const FragmentStore& store) {
  const std::string text = label_text(category, typed);
  CategoryLabel label{text, JobValue::of(text, typed.place)};
  const bool is_path = lower_case(text).ends_with(".toml") || text.starts_with(kStoredFilePrefix) ||
                       find_in_library(text);
  const auto short_name = is_path ? std::nullopt : find_short_name(text);
  if (short_name) {
    if (short_name->first != category)
      throw wrong_category(label.fragment, category, short_name->first);
    label.fragment.text = short_name->second;
    return label;
  }
  if (!is_path && category == Category::material) {
    try {
      GradeChoice grade = choose_grade(text);
      label.fragment.text = group_fragment(grade.group);
      label.condition = std::move(grade.condition);
      label.hardness = grade.hardness;
      return label;
    } catch (const InputError& unknown) {
      const Diagnostic& fault = unknown.diagnostics().front();
      if (!names_a_file(label.fragment, store)) throw label_error(typed, fault.message, fault.hint);
    }
  } else if (!is_path && !names_a_file(label.fragment, store)) {
    throw unknown_name(category, label.fragment, "", store);
  }
  check_fits(category, label.fragment, store);
  return label;
}

std::vector<CategoryLabel> all_labels(Category category, const std::string& operation,
                                      const Place& place, const FragmentStore& store) {
  std::vector<CategoryLabel> labels;
  for (const std::string& name : library_names(library_folder(category))) {
    CategoryLabel label{name, JobValue::of(library_folder(category) + name, place)};
    if (category == Category::material) label.text = replace_all(name, "vdi-", "VDI ");
    if (category != Category::tool || serves(store.open(label.fragment, "tool"), operation)) {
      labels.push_back(std::move(label));
    }
  }
  return labels;
}

std::vector<CategoryLabel> read_labels(Category category, const JobValue& value,
                                       const std::string& operation,
                                       const std::vector<CategoryLabel>& stored,
                                       const FragmentStore& store, ValueReader& reader) {
  std::vector<CategoryLabel> labels;
  std::set<std::string> texts;
  const auto add = [&](CategoryLabel label) {  // A repeat is dropped, as on any axis.
    if (texts.insert(label.text).second) labels.push_back(std::move(label));
  };
  const std::size_t errors = reader.errors().size();
  for (const JobValue& item : value.is_list() ? std::span(value.items) : std::span(&value, 1)) {
    try {
      if (lower_case(item.text) != "all") {
        const auto known =
            std::find_if(stored.begin(), stored.end(),
                         [&](const CategoryLabel& label) { return label.text == item.text; });
        add(known != stored.end() ? *known : read_label(category, item, store));
        continue;
      }
      for (CategoryLabel& label : all_labels(category, operation, item.place, store)) {
        add(std::move(label));
      }
    } catch (const InputError& failure) {
      reader.absorb(failure, item.place);
    }
  }
  if (labels.empty() && reader.errors().size() == errors) {
    reader.error(value.place, fmt::format("grid.{0} names no {0}", name_of(category)),
                 "give a name, a fragment's path, a list of them, or \"all\"");
  }
  return labels;
}

}  // namespace cutatlas
