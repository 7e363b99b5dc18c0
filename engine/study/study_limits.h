// The bits of a study's masks: the job's own limits, then those that only the study brings.
#pragma once

#include <string>
#include <vector>

#include "engine/model/model.h"

namespace cutatlas {

// A study may give a machine a figure that it lacks, and so a limit that the job does not have.
class StudyLimits {
 public:
  explicit StudyLimits(const Model& model);  // It has a study, and no free inputs.

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] std::vector<std::string> names(LimitMask mask) const;

  // The bit after the last limit, which the atlas uses beside a change of the binding limits.
  [[nodiscard]] LimitMask no_optimum() const { return LimitMask{1} << names_.size(); }

  // From the bits of a model of the same job with some of the study's inputs free.
  [[nodiscard]] LimitMask from(const Model& varied, LimitMask mask) const;

 private:
  std::vector<std::string> names_;
};

}  // namespace cutatlas
