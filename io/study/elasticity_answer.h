// What `solve --elasticities` prints.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>
#include <vector>

#include "engine/study/elasticities.h"
#include "engine/study/named_figures.h"

namespace cutatlas {

class ElasticityAnswer {
 public:
  ElasticityAnswer(const Job& job, const Point& point, const SolverOptions& options);

  // For each input's key: an elasticity under the name of each quantity, and "side".
  [[nodiscard]] nlohmann::ordered_json json() const;

  // A blank line and a table, from the input that matters most. Empty where there is no optimum.
  [[nodiscard]] std::string text() const;

 private:
  bool has_steps_;
  NamedFigures<Elasticity> figures_;
  std::vector<std::string> inputs_;
  std::vector<Elasticity> elasticities_;
};

}  // namespace cutatlas
