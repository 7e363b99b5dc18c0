// What an answer is for and what it rests on: its categories, its evidence and its prices.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>

#include "engine/optimum/answer.h"

namespace cutatlas {

// A response of the job keeps a key of the same name.
void add_origins(nlohmann::ordered_json& json, const Model& model, const Answer& answer);
void add_categories(nlohmann::ordered_json& json, const Combination& combination);

// Above the figures: the material, the tool and the machine. Empty if it names none.
[[nodiscard]] std::string categories_text(const Combination& combination);

// Below them: the evidence, what was assumed, and the prices.
[[nodiscard]] std::string origins_text(const Model& model, const Answer& answer);

}  // namespace cutatlas
