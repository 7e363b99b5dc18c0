// What the ladders say in words.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/handbook/each_ladder.h"

namespace cutatlas {

inline constexpr std::string_view kOptimumMark = "★";
inline constexpr std::string_view kUntestedMark = "!";

inline constexpr Phrase kLaddersTitle{"Regimes", "Режимы"};
inline constexpr Phrase kSizeHeading{"Size", "Размер"};
inline constexpr Phrase kRegimeHeading{"Regime", "Режим"};
inline constexpr Phrase kLimitHeading{"Limit reached", "Ограничение"};
inline constexpr Phrase kUntestedHeading{"Untested", "Вне опытов"};

// In Russian, in the prepositional case.
[[nodiscard]] std::string operation_words(const std::string& operation, Language language);

[[nodiscard]] std::string handbook_title(const Handbook& handbook);

// "least cost", "longest life".
[[nodiscard]] std::string objective_words(Objective objective, Language language);

// "Stainless 321 — machinability 1".
[[nodiscard]] std::string material_heading(const Handbook& handbook, std::string_view name,
                                           double machinability);

// The name of a drill size, such as "M8 tap", in the handbook's language.
[[nodiscard]] std::string size_label(const Handbook& handbook, std::string_view name);

// What the two marks mean, in one line.
[[nodiscard]] std::string legend_of_marks(const Handbook& handbook);

// "outside the tested range", or the assumed one.
[[nodiscard]] std::string outside_the_range(const Handbook& handbook);

[[nodiscard]] std::string note_on_italics(const Handbook& handbook);

// For a life of more than `kEndlessLife` minutes, which no law can vouch for.
[[nodiscard]] std::string endless_life(Language language);

// The texts of rows. Few of them differ, so each is put together once.
class LadderWords {
 public:
  explicit LadderWords(const Handbook& handbook) : handbook_(handbook) {}

  [[nodiscard]] bool is_optimum(const Rung& rung) const;
  [[nodiscard]] std::string_view role(const Rung& rung);  // "★ least cost"; most have none.
  [[nodiscard]] std::string_view limits(LimitMask binding);
  [[nodiscard]] std::string_view remark(const SizeLadder& size,
                                        std::size_t rung);  // And any doubt.
  [[nodiscard]] std::string_view why_no_regime(const Ladder& ladder);

 private:
  const Handbook& handbook_;
  std::map<ObjectiveSet, std::string> roles_;
  std::map<LimitMask, std::string> limits_, conflicts_;
  std::string remark_;
};

}  // namespace cutatlas
