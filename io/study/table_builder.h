// The columns and cells that the tables of a study share.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/optimum/solver.h"
#include "engine/study/study_limits.h"
#include "io/study/study_tables.h"

namespace cutatlas {

using StudyRow = std::vector<StudyCell>;

// Cheap enough to copy into each table. The atlas and the model must outlive it.
class StudyTableBuilder {
 public:
  StudyTableBuilder(const AtlasReader& atlas, const Model& model, Language language, bool in_words);

  [[nodiscard]] const AtlasReader& atlas() const { return *atlas_; }
  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] const StudySpec& study() const { return *model_->job().study; }
  [[nodiscard]] Language language() const { return language_; }
  [[nodiscard]] std::string say(const Phrase& phrase) const;

  // A table that starts with the outer axes and their names, and a row that starts with a point.
  [[nodiscard]] StudyTable start_table(std::string name, const Phrase& title, const Phrase& note,
                                       std::size_t rows_per_point) const;
  [[nodiscard]] StudyRow start_row(std::size_t point) const;

  [[nodiscard]] StudyColumn column(std::string name, const Phrase& label) const;
  [[nodiscard]] StudyColumn quantity_column(std::string_view name) const;

  // Text that is a name in a CSV, and a phrase in a workbook.
  [[nodiscard]] std::string word(std::string_view name, const Phrase& phrase) const;
  [[nodiscard]] std::string input(const std::string& key, bool scale = false) const;
  [[nodiscard]] std::string limits(std::optional<LimitMask> mask) const;

  // The columns of a regime: status, both decisions, the objective, binding and extrapolated.
  void add_regime_columns(StudyTable& table) const;

  // Whether it gave the regime, which it does not where `tool_survives` binds.
  template <typename Result>
  bool add_regime(StudyRow& row, const Result& result) const {
    return add_regime(row, result.status, {result.spindle_speed, result.feed}, result.objective,
                      result.binding, result.extrapolated);
  }

  [[nodiscard]] std::string needs_life_limit() const;

 private:
  bool add_regime(StudyRow& row, Status status, Regime regime, double objective, LimitMask binding,
                  bool extrapolated) const;

  const AtlasReader* atlas_;
  const Model* model_;
  StudyLimits limits_;
  Language language_;
  bool in_words_, has_materials_, has_sizes_;
};

}  // namespace cutatlas
