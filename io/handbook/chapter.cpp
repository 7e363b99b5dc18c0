#include "io/handbook/chapter.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "engine/formula/scalar_evaluator.h"
#include "engine/handbook/draft.h"
#include "engine/model/check_job.h"
#include "engine/model/evidence.h"
#include "io/format/numbers.h"
#include "io/handbook/ladder_words.h"

namespace cutatlas {
namespace {

class CutReader {
 public:
  explicit CutReader(const Handbook& handbook)
      : model_(handbook.model),
        length_unit_(handbook.unit("mm")),
        cut_length_(model_.graph(), std::array{model_.input("economics.cut_length")}) {}

  DialledCut read(const SizeLadder& size, std::size_t i) {
    const auto value = [&](std::string_view name) {
      return size.value(column_of(model_, name), i);
    };
    const Rung& rung = size.rung(i);
    const Objective objective = model_.job().objective;
    const double minutes = value("tool_life_time");
    DialledCut cut{.spindle_speed = rung.regime.spindle_speed,
                   .feed = rung.printed_feed,
                   .feed_rate = length_unit_.shown(feed_rate_of(rung.regime)),
                   .seconds = 60 * value("part_time"),
                   .cost = value("cost"),
                   .objective = (is_maximised(objective) ? -1 : 1) * value(name_of(objective)),
                   .pecks = model_.find_quantity("pecks") != nullptr ? value("pecks") : 1,
                   .extrapolated = rung.extrapolated,
                   .short_life = is_short_life(minutes),
                   .endless_life = minutes > kEndlessLife};
    if (const PassPlace* pass = size.pass(i)) {
      cut.pass = *pass;
    } else {
      cut_length_.set_point(size.point);
      cut.parts = value("tool_life") / cut_length_[0];
    }
    return cut;
  }

 private:
  const Model& model_;
  OutputUnit length_unit_;
  ScalarEvaluator cut_length_;
};

// The member's column in the section of each of its machinabilities.
std::vector<BookTool> read_tool(const Handbook& handbook, const BookTool& blank,
                                HandbookCounts& counts) {
  const Grid& grid = handbook.job().grid;
  std::vector<BookTool> tools(grid[kMachinability].values.size(), blank);
  const std::size_t each = outer_count(grid) / tools.size();
  LadderWords words(handbook);
  CutReader reader(handbook);
  std::size_t point = 0, regimes = 0, extrapolated = 0;
  HandbookCounts own = for_each_ladder(handbook, [&](const SizeLadder& size) {
    BookTool& tool = tools[point++ / each];
    BookEntry& entry = tool.entries.emplace_back();
    for (std::size_t i = 0; i < size.rung_count(); ++i) {
      if (!words.is_optimum(size.rung(i))) continue;
      entry.cuts.push_back(reader.read(size, i));
      const Evidence evidence = evidence_of(handbook.model, size.rung(i).binding);
      tool.evidence = std::min(tool.evidence.value_or(evidence), evidence);
    }
    tool.unproved += is_proved(size.ladder.gap) ? 0 : 1;
    regimes += entry.cuts.size();
    extrapolated += std::any_of(entry.cuts.begin(), entry.cuts.end(),
                                [](const DialledCut& cut) { return cut.extrapolated; });
    if (entry.cuts.empty()) entry.why_none = words.why_no_regime(size.ladder);
  });
  own.regimes = regimes;  // Of a ladder, a book has only the optimum.
  own.missing_rungs = 0;
  own.extrapolated = extrapolated;
  counts += own;
  return tools;
}

// The category's label, and the machinability where that tells materials apart too.
std::string section_material(const Handbook& handbook, const std::string& label, std::size_t k) {
  const std::vector<double>& values = handbook.job().grid[kMachinability].values;
  std::string name(material_name(handbook.job(), k));
  if (name.empty() && (values.size() > 1 || values[k] != 1 || label.empty())) {
    name = "k = " + significant(values[k], 4, decimal_mark(handbook.language));
  }
  return label + (label.empty() || name.empty() ? "" : ", ") + name;
}

}  // namespace

const BookTool* BookSection::best_tool(std::size_t size) const {
  const BookTool* best = nullptr;
  double least = 0;
  std::size_t rivals = 0;
  for (const BookTool& tool : tools) {
    rivals += tool.model ? 1 : 0;
    if (!tool.model || tool.entries[size].cuts.empty()) continue;
    double objective = 0;
    for (const DialledCut& cut : tool.entries[size].cuts) objective += cut.objective;
    if (best == nullptr || objective < least) std::tie(best, least) = std::pair(&tool, objective);
  }
  return rivals > 1 ? best : nullptr;
}

bool BookSection::has_data() const {
  return std::any_of(tools.begin(), tools.end(),
                     [](const BookTool& tool) { return tool.model != nullptr; });
}

Chapter read_chapter(const Book& book, std::size_t volume) {
  const FamilyOrAtlas& source = book.volumes[volume];
  Chapter chapter{.number = std::to_string(volume + 1), .typical = source.family->typical()};
  const Handbook typical = book.of(*chapter.typical);
  require_whole_grid(typical.model);
  chapter.has_plans = sweeps_stock(typical.model);
  chapter.title = handbook_title(typical);
  name_sizes(typical, chapter);
  const std::size_t machinabilities = typical.job().grid[kMachinability].values.size();

  std::map<std::pair<std::string, std::string>, std::size_t> first_sections;
  for (std::size_t index = 0; index < source.family->size(); ++index) {
    const Member member = source.family->member(index);
    const Choice& labels = member.combination.labels;
    const auto [first, is_new] =
        first_sections.try_emplace({labels.machine, labels.material}, chapter.sections.size());
    for (std::size_t k = 0; k < machinabilities && is_new; ++k) {
      chapter.sections.push_back({fmt::format("{}.{}", volume + 1, chapter.sections.size() + 1),
                                  labels.machine, section_material(typical, labels.material, k),
                                  member.combination});
    }
    const BookTool blank{labels.tool, member.model, member.combination.no_data};
    std::vector<BookTool> tools(machinabilities, blank);
    if (member.model) {
      const std::optional<AtlasReader> stored = source.stored(index);
      tools = read_tool(book.of(*member.model, stored ? &*stored : nullptr), blank, chapter.counts);
    } else {
      const std::size_t count = chapter.diameters.size() * machinabilities;
      chapter.counts += {.sizes = count, .no_data = count};
    }
    for (std::size_t k = 0; k < machinabilities; ++k) {
      chapter.sections[first->second + k].tools.push_back(std::move(tools[k]));
    }
  }
  return chapter;
}

}  // namespace cutatlas
