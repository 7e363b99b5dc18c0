#include "drivers/cli/category_options.h"

#include "io/job/job_value.h"

namespace cutatlas {

std::vector<Option> category_options() {
  return {{.name = "material",
           .value = "NAME",
           .help = "a grade, a group or a fragment: 4140, '42CrMo4 32 HRC', 'VDI 6', ours.toml"},
          {.name = "tool", .value = "NAME", .help = "hss, cobalt, carbide, or a fragment"},
          {.name = "machine", .value = "NAME", .help = "one of the library, or a fragment"}};
}

Choice choice_of(const Arguments& arguments) {
  TypedValues values;
  for (const auto& [name, typed] : arguments.options) {
    if (!typed.empty()) values[name] = typed.back();
  }
  return take_choice(values);
}

std::vector<Option> narrowing_options() {
  std::vector<Option> options;
  options.reserve(kCategories.size());
  for (const Category category : kCategories) {
    options.push_back({.name = name_of(category),
                       .value = "NAME",
                       .help = std::string("take this ") + name_of(category) +
                               " in place of the job's; may be repeated",
                       .repeats = true});
  }
  return options;
}

std::vector<std::string> narrowing_overrides(const Arguments& arguments) {
  std::vector<std::string> overrides = arguments.all("set");
  for (const Category category : kCategories) {
    std::vector<JobValue> names;
    for (const std::string& name : arguments.all(name_of(category)))
      names.push_back(JobValue::of(name));
    if (names.empty()) continue;
    JobValue line;
    line.set(name_of(category), names.size() == 1 ? names.front() : JobValue::list(names));
    overrides.push_back("grid." + to_toml(line));
  }
  return overrides;
}

}  // namespace cutatlas
