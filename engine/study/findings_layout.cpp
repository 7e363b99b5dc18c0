#include "engine/study/findings_layout.h"

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

#include "engine/study/named_figures.h"
#include "engine/study/study_arrays.h"
#include "engine/study/study_limits.h"
#include "engine/tiling/chunk_grid.h"

namespace cutatlas {
namespace {

// An array whose cells are plain members: `access` gives a reference to the one of a row.
template <typename Access>
FindingsArray members(ArraySpec spec, Access access) {
  return {std::move(spec),
          [access](const PointFindings& findings, std::size_t row) {
            return static_cast<double>(access(findings, row));
          },
          [access](PointFindings& findings, std::size_t row, double value) {
            auto& member = access(findings, row);
            member = static_cast<std::remove_reference_t<decltype(member)>>(value);
          }};
}

// `list` gives the figures of each row. An objective that is the tool life stands for both.
template <typename Figures, typename List>
FindingsArray figure_array(const ArraySpec& spec, double Figures::*figure, List list) {
  const bool is_life = spec.name.ends_with("_tool_life");
  return {
      spec,
      [=](const PointFindings& findings, std::size_t row) { return list(findings)[row].*figure; },
      [=](PointFindings& findings, std::size_t row, double value) {
        list(findings)[row].*figure = value;
        if (is_life) list(findings)[row].tool_life = value;
      }};
}

template <typename Value>
FindingsArray uncertainty_member(ArraySpec spec, Value UncertaintyResult::*member) {
  return members(
      std::move(spec), [member](auto& findings, std::size_t) -> auto& {
        return *findings.uncertainty.*member;
      });
}

template <typename Value>
FindingsArray robust_member(ArraySpec spec, Value RobustResult::*member) {
  return members(
      std::move(spec), [member](auto& findings, std::size_t) -> auto& {
        return findings.uncertainty->robust.*member;
      });
}

// An input that is certain explains none of the variance, wherever there is one to explain.
FindingsArray index_array(ArraySpec spec, const std::vector<std::size_t>& index_of_row,
                          Estimate SobolIndices::*kind, double Estimate::*end) {
  return {std::move(spec),
          [=](const PointFindings& findings, std::size_t row) {
            const std::vector<SobolIndices>& indices = findings.uncertainty->indices;
            if (index_of_row[row] < indices.size()) return indices[index_of_row[row]].*kind.*end;
            return std::isnan(indices.front().total.value) ? RobustResult::kNone : 0.0;
          },
          [=](PointFindings& findings, std::size_t row, double value) {
            std::vector<SobolIndices>& indices = findings.uncertainty->indices;
            if (index_of_row[row] < indices.size()) indices[index_of_row[row]].*kind.*end = value;
          }};
}

}  // namespace

FindingsLayout::FindingsLayout(const Model& model) {
  const StudySpec& study = model.job().study.value();
  add_elasticities(model);
  if (!study.axes.empty()) add_changes(model);
  if (study.uncertain.empty()) return;
  blank_.uncertainty.emplace();
  add_quantiles(model);
  add_indices(model);
  add_shares(model);
  add_robust_regime(model);
}

void FindingsLayout::add(FindingsArray array, std::vector<std::string> dimensions) {
  for (const std::string& name : dimensions) {
    const auto axis = std::find_if(dimensions_.begin(), dimensions_.end(),
                                   [&](const Dimension& known) { return known.name == name; });
    array.spec.chunk.push_back(std::max(axis->values.size(), axis->labels.size()));
  }
  array.spec.dimensions = std::move(dimensions);
  array.rows = cell_count(array.spec.chunk);
  arrays_.push_back(std::move(array));
}

void FindingsLayout::add_elasticities(const Model& model) {
  dimensions_.push_back({"input", "input of the job", "", {}, study_inputs(model.job())});
  blank_.elasticities.resize(dimensions_.back().labels.size());
  for (const auto& figure : named_figures<Elasticity>(model.job().objective)) {
    ArraySpec spec = quantity_array(model, "elasticity", figure.first,
                                    " at the optimum: d ln(optimum) / d ln(input)");
    spec.unit = "1";
    add(figure_array(
            spec, figure.second, [](auto& findings) -> auto& { return findings.elasticities; }),
        {"input"});
  }
  add(members(
          flag_array("elasticity_side", "the way of moving the input that is described",
                     {name_of(Side::both), name_of(Side::rising), name_of(Side::falling)}),
          [](auto& findings, std::size_t row) -> auto& { return findings.elasticities[row].side; }),
      {"input"});
}

void FindingsLayout::add_changes(const Model& model) {
  Dimension axes{"study_axis", "axis of the study"};
  for (const StudyAxis& axis : model.job().study->axes) {
    axes.labels.push_back(axis.key);
    blank_.changes.insert(blank_.changes.end(), kMostBindingChanges, {axis.key});
  }
  Dimension places{"binding_change", "number of the change, from the axis's low end", "1"};
  for (std::size_t i = 1; i <= kMostBindingChanges; ++i) places.values.push_back(i);
  dimensions_.insert(dimensions_.end(), {axes, places});

  add(members(
          {"binding_change_value", "value of the axis at which the binding limits change"},
          [](auto& findings, std::size_t row) -> auto& { return findings.changes[row].value; }),
      {axes.name, places.name});
  const StudyLimits limits(model);
  std::vector<std::string> meanings = limits.names();
  meanings.emplace_back("no_optimum");
  const LimitMask none = limits.no_optimum();
  const auto add_side = [&](const std::string& side,
                            std::optional<LimitMask> BindingChange::*mask) {
    add({limits_array("binding_change_" + side, "limits that bind just " + side + " it", meanings),
         [=](const PointFindings& findings, std::size_t row) {
           return static_cast<double>((findings.changes[row].*mask).value_or(none));
         },
         [=](PointFindings& findings, std::size_t row, double value) {
           const auto bits = static_cast<LimitMask>(value);
           findings.changes[row].*mask = bits == none ? std::nullopt : std::optional(bits);
         }},
        {axes.name, places.name});
  };
  add_side("below", &BindingChange::below);
  add_side("above", &BindingChange::above);
}

void FindingsLayout::add_quantiles(const Model& model) {
  dimensions_.push_back({"quantile", "probability", "1", model.job().study->quantiles});
  for (const double probability : dimensions_.back().values) {
    blank_.uncertainty->quantiles.push_back({probability});
  }
  for (const auto& figure : named_figures<OptimumQuantile>(model.job().objective)) {
    add(figure_array(
            quantity_array(model, "quantile", figure.first, " at the samples' optima"),
            figure.second, [](auto& findings) -> auto& { return findings.uncertainty->quantiles; }),
        {"quantile"});
  }
}

void FindingsLayout::add_indices(const Model& model) {
  std::vector<SobolIndices>& indices = blank_.uncertainty->indices;
  for (const UncertainInput& input : model.job().study->uncertain) indices.push_back({input.key});
  std::vector<std::size_t> index_of_row;
  for (const std::string& key : dimensions_.front().labels) {
    const auto is_it = [&](const SobolIndices& index) { return index.key == key; };
    index_of_row.push_back(std::find_if(indices.begin(), indices.end(), is_it) - indices.begin());
  }
  const auto add_kind = [&](const std::string& name, const std::string& words,
                            Estimate SobolIndices::*kind) {
    const std::string about = words + " Sobol index of the optimal " + model.objective().long_name;
    add(index_array({name, about, "1"}, index_of_row, kind, &Estimate::value), {"input"});
    add(index_array({name + "_low", about + ": low end of its 95 % interval", "1"}, index_of_row,
                    kind, &Estimate::low),
        {"input"});
    add(index_array({name + "_high", about + ": high end of its 95 % interval", "1"}, index_of_row,
                    kind, &Estimate::high),
        {"input"});
  };
  add_kind("sobol_first", "first-order", &SobolIndices::first);
  add_kind("sobol_total", "total", &SobolIndices::total);
}

void FindingsLayout::add_shares(const Model& model) {
  add(uncertainty_member(quantity_array(model, "sample_mean", model.objective().name,
                                        ": mean over the samples' optima"),
                         &UncertaintyResult::mean_objective));
  const auto add_share = [&](const std::string& name, const std::string& about,
                             double UncertaintyResult::*share) {
    add(uncertainty_member({"sample_" + name + "_share", "share of the samples " + about, "1"},
                           share));
  };
  add_share("infeasible", "with no feasible regime", &UncertaintyResult::infeasible_share);
  add_share("unbounded", "that are unbounded", &UncertaintyResult::unbounded_share);
  add_share("backstop", "in which tool_survives binds", &UncertaintyResult::backstop_share);
  add_share("kept", "in which the job's own optimum is feasible", &UncertaintyResult::kept_share);
}

void FindingsLayout::add_robust_regime(const Model& model) {
  const std::string about = " of the robust regime";
  add(robust_member(quantity_array(model, "robust", "spindle_speed", about),
                    &RobustResult::spindle_speed));
  add(robust_member(quantity_array(model, "robust", "feed", about), &RobustResult::feed));
  add(robust_member(
      quantity_array(model, "robust", model.objective().name, about + ": mean over the samples"),
      &RobustResult::objective));
  add(robust_member({"robust_share", "share of the samples in which it is feasible", "1"},
                    &RobustResult::share));
  add(robust_member(status_array("robust_status", "whether there is a robust regime"),
                    &RobustResult::status));
  add(robust_member(limits_array("robust_binding", "limits that it touches or breaks in any sample",
                                 StudyLimits(model).names()),
                    &RobustResult::binding));
  add(robust_member(extrapolation_array("robust_extrapolated"), &RobustResult::extrapolated));
  add(robust_member({"robust_gap", "the most by which any regime could be better, as a share", "1"},
                    &RobustResult::gap));
}

}  // namespace cutatlas
