// A job's materials, by their names as people type them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "engine/job/job.h"

namespace cutatlas {

// "1.4410" for what a spreadsheet makes of it: 1.441 or 1,4410; and "4140" for 4140.0.
[[nodiscard]] std::string whole_grade_number(std::string_view name);

class MaterialNames {
 public:
  explicit MaterialNames(const Job& job);

  [[nodiscard]] bool empty() const { return exact_.empty(); }

  // Case, spaces and look-alike letters count only where two materials differ in nothing else.
  [[nodiscard]] std::optional<double> find(std::string_view name) const;

  // "'AISI 312' is not a material of the job; did you mean 'AISI 321'?"
  [[nodiscard]] std::string unknown(std::string_view name) const;

 private:
  std::map<std::string, double, std::less<>> exact_;
  std::map<std::string, std::optional<double>> loose_;
};

}  // namespace cutatlas
