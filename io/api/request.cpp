#include "io/api/request.h"

#include <fmt/core.h>

#include "io/system/decode.h"

namespace cutatlas {

Choice take_choice(TypedValues& values) {
  Choice choice;
  for (const Category category : kCategories) {
    const auto typed = values.extract(name_of(category));
    if (!typed) continue;
    if (typed.mapped().empty()) throw InputError(fmt::format("--{} needs a name", typed.key()));
    choice[category] = decode_text(typed.mapped(), typed.key()).text;
  }
  return choice;
}

}  // namespace cutatlas
