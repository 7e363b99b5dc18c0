#include "drivers/cli/category_options.h"

#include <fmt/core.h>

#include "engine/base/error.h"
#include "io/system/decode.h"

namespace cutatlas {

std::vector<Option> category_options() {
  return {{.name = "material",
           .value = "NAME",
           .help = "a grade, a group or a fragment: 4140, '42CrMo4 32 HRC', 'VDI 6', ours.toml"},
          {.name = "tool", .value = "NAME", .help = "hss, cobalt, carbide, or a fragment"},
          {.name = "machine", .value = "NAME", .help = "one of the library, or a fragment"}};
}

Choice choice_of(const Arguments& arguments) {
  Choice choice;
  for (const Category category : kCategories) {
    const std::optional<std::string> typed = arguments.text(name_of(category));
    if (!typed) continue;
    if (typed->empty()) throw InputError(fmt::format("--{} needs a name", name_of(category)));
    choice[category] = decode_text(*typed, name_of(category)).text;
  }
  return choice;
}

}  // namespace cutatlas
