#include "drivers/cli/category_options.h"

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

}  // namespace cutatlas
