// `--tool best`, and the answer for a combination with no data.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <optional>
#include <string>
#include <vector>

#include "engine/model/family.h"
#include "engine/optimum/answer.h"
#include "io/format/output_units.h"

namespace cutatlas {

struct MemberAnswer {
  Member member;
  std::optional<Answer> answer;  // Nothing where there is no data.
};

// The usable answers first, from the best objective; those with no data last.
void rank_answers(std::vector<MemberAnswer>& answers);

// As `answer_json`. With no data, each quantity of `typical` is null, and `reason` says why.
[[nodiscard]] nlohmann::ordered_json member_json(const MemberAnswer& answer, const Model& typical,
                                                 const Point& point);
[[nodiscard]] std::string member_text(const MemberAnswer& answer, UnitSystem units);

// A line for each answer but the first.
[[nodiscard]] std::string alternatives_text(const std::vector<MemberAnswer>& ranked,
                                            UnitSystem units);

}  // namespace cutatlas
