#include "io/job/job_family.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>
#include <mutex>
#include <utility>

#include "engine/base/words.h"
#include "io/job/parse_toml.h"

namespace cutatlas {
namespace {

constexpr double kMostMembers = 100'000;
constexpr std::size_t kMostKeptModels = 1024;  // Any more are compiled anew each time.

// The picks for a choice, and the labels among them that no axis holds.
struct Selection {
  Picks picks{};
  std::deque<CategoryLabel> typed;
};

class JobFamily final : public Family {
 public:
  JobFamily(std::unique_ptr<const JobOutline> outline, FinishJob finish)
      : outline_(std::move(outline)), finish_(std::move(finish)) {
    double members = 1;
    for (const Category category : kCategories) {
      if (outline_->axis(category).empty()) continue;
      CategoryAxis& added = axes_.emplace_back(
          CategoryAxis{category, {}, outline_->axis(category).front().fragment.place});
      for (const CategoryLabel& label : outline_->axis(category))
        added.labels.push_back(label.text);
      members *= static_cast<double>(added.labels.size());
      if (members <= kMostMembers) continue;
      throw InputError({{outline_->axis(category).back().fragment.place,
                         "the machines, tools and materials make more than 100,000 combinations",
                         "name fewer, or make several atlases"}});
    }
  }

  [[nodiscard]] const std::vector<CategoryAxis>& axes() const override { return axes_; }

  [[nodiscard]] Member member(std::size_t index) const override {
    {
      const std::scoped_lock lock(mutex_);
      if (const auto kept = kept_.find(index); kept != kept_.end()) return kept->second;
    }
    Member made = build(picks_at(index));
    const std::scoped_lock lock(mutex_);
    if (kept_.size() >= kMostKeptModels) return made;
    return kept_.emplace(index, std::move(made)).first->second;
  }

  [[nodiscard]] Member choose(const Choice& choice) const override {
    Selection selection = select(choice);
    pick_tool(selection);
    if (!selection.typed.empty()) return build(selection.picks);
    return member(index_of(selection.picks).value());
  }

  [[nodiscard]] std::optional<std::size_t> find(const Choice& choice) const override {
    Selection selection = select(choice);
    pick_tool(selection);
    return index_of(selection.picks);
  }

  [[nodiscard]] std::vector<Member> each_tool(Choice choice) const override {
    choice.tool.clear();
    Selection selection = select(choice);
    std::vector<CategoryLabel> tools = outline_->axis(Category::tool);
    if (tools.empty())
      tools = all_labels(Category::tool, outline_->operation(), {}, outline_->store());
    if (tools.empty()) throw InputError("the library has no tools for " + outline_->operation());
    std::vector<Member> members;
    for (const CategoryLabel& tool : tools) {
      selection.picks[Category::tool] = &tool;
      members.push_back(build(selection.picks));
    }
    return members;
  }

  [[nodiscard]] std::shared_ptr<const Model> typical() const override {
    const std::scoped_lock lock(typical_mutex_);
    for (std::size_t index = 0; index < size() && !typical_; ++index) {
      typical_ = member(index).model;
      typical_picks_ = picks_at(index);
    }
    if (!typical_) stand_in();
    return typical_;
  }

  [[nodiscard]] const std::string& resolved() const override {
    const std::shared_ptr<const Model> model = typical();
    const std::scoped_lock lock(typical_mutex_);
    if (axes_.empty()) return model->job().resolved;
    if (resolved_.empty()) {
      JobDraft draft = outline_->draft(typical_picks_);
      const auto scenarios = [&] {
        return Layer{.body = &draft.document}.find("study", "scenarios");
      };
      const bool names_a_file = scenarios() != nullptr &&
                                (!scenarios()->is_table() || scenarios()->find("file") != nullptr);
      if (names_a_file) static_cast<void>(finish_(draft));
      resolved_ = outline_->stored_text(names_a_file ? scenarios() : nullptr);
    }
    return resolved_;
  }

 private:
  [[nodiscard]] Picks picks_at(std::size_t index) const {
    Picks picks{};
    for (auto axis = axes_.rbegin(); axis != axes_.rend(); ++axis) {
      picks[axis->category] = &outline_->axis(axis->category)[index % axis->labels.size()];
      index /= axis->labels.size();
    }
    return picks;
  }

  // A label that is on no axis may be another name of one that is.
  [[nodiscard]] std::optional<std::size_t> index_of(const Picks& picks) const {
    std::size_t index = 0;
    for (const Category category : kCategories) {
      const std::vector<CategoryLabel>& axis = outline_->axis(category);
      const CategoryLabel* pick = picks[category];
      if (pick == nullptr) continue;
      const auto opened = [&](const CategoryLabel& label) {
        return &outline_->store().open(label.fragment, name_of(category));
      };
      auto found = std::find_if(axis.begin(), axis.end(),
                                [&](const CategoryLabel& label) { return &label == pick; });
      if (found == axis.end()) {
        found = std::find_if(axis.begin(), axis.end(), [&](const CategoryLabel& label) {
          return label.hardness == pick->hardness && opened(label) == opened(*pick);
        });
      }
      if (found == axis.end()) {
        if (!axis.empty() || !outline_->includes(category, *opened(*pick))) return std::nullopt;
        continue;
      }
      index = index * axis.size() + (found - axis.begin());
    }
    return index;
  }

  // It leaves the tool open where the axis has several.
  [[nodiscard]] Selection select(const Choice& choice) const {
    Selection selection;
    Diagnostics faults;
    for (const Category category : kCategories) {
      const std::vector<CategoryLabel>& axis = outline_->axis(category);
      const std::string& typed = choice[category];
      const auto found = std::find_if(axis.begin(), axis.end(), [&](const CategoryLabel& label) {
        return typed.empty() ? axis.size() == 1 : label.text == typed;
      });
      if (found != axis.end()) {
        selection.picks[category] = &*found;
      } else if (!typed.empty()) {
        try {
          selection.picks[category] = &selection.typed.emplace_back(typed_label(category, typed));
        } catch (const InputError& failure) {
          for (Diagnostic fault : failure.diagnostics()) {
            if (fault.place.source == typed_source_) fault.place = {};
            faults.push_back(std::move(fault));
          }
        }
      } else if (!axis.empty() && category != Category::tool) {
        faults.push_back(several(category, this->axis(category)->labels));
      }
    }
    if (!faults.empty()) throw InputError(std::move(faults));
    return selection;
  }

  [[nodiscard]] CategoryLabel typed_label(Category category, const std::string& text) const {
    outline_->store().allow_paths(typed_source_);
    return read_label(category, JobValue::of(text, {typed_source_}), outline_->store());
  }

  static Diagnostic several(Category category, const std::vector<std::string>& labels) {
    constexpr std::size_t kMostListed = 8;
    return {{},
            fmt::format("{} {}s could serve: {}", labels.size(), name_of(category),
                        labels.size() <= kMostListed ? list_in_words(labels)
                                                     : labels.front() + " to " + labels.back()),
            fmt::format("choose one with --{}{}", name_of(category),
                        category == Category::tool ? ": the speed of one can burn another" : "")};
  }

  void pick_tool(Selection& selection) const {
    const std::vector<CategoryLabel>& tools = outline_->axis(Category::tool);
    if (selection.picks[Category::tool] != nullptr || tools.empty()) return;
    const CategoryLabel* picked = &tools.front();
    std::vector<std::string> serving;
    for (const CategoryLabel& tool : tools) {
      selection.picks[Category::tool] = &tool;
      if (!outline_->draft(selection.picks).combination.no_data.empty()) continue;
      serving.push_back(tool.text);
      picked = &tool;
    }
    if (serving.size() > 1) throw InputError({several(Category::tool, serving)});
    selection.picks[Category::tool] = picked;
  }

  [[nodiscard]] Member build(const Picks& picks) const {
    JobDraft draft = outline_->draft(picks);
    draft.is_whole_job = size() == 1;
    if (!draft.combination.no_data.empty()) {
      if (!draft.reader.errors().empty()) refuse_job(draft.reader.errors());
      return {std::move(draft.combination), nullptr};
    }
    try {
      return {draft.combination, finish_(draft)};
    } catch (const InputError& failure) {
      if (size() == 1) throw;
      Diagnostics faults = failure.diagnostics();
      for (Diagnostic& fault : faults) {
        fault.message += fmt::format(" (for {})", in_words(draft.combination.labels));
      }
      throw InputError(std::move(faults));
    }
  }

  // Where no member has data. If the library has none to lend, the job itself is at fault.
  void stand_in() const {
    Picks picks = picks_at(0);
    const FragmentStore& store = outline_->store();
    if (const CategoryLabel* material = picks[Category::material];
        material != nullptr && store.open(material->fragment, "material").from_library) {
      lent_ = all_labels(Category::tool, outline_->operation(), {}, store);
      lent_.push_back(all_labels(Category::material, outline_->operation(), {}, store).at(0));
      typical_picks_ = picks;
      typical_picks_[Category::material] = &lent_.back();
      for (std::size_t i = 0; i + 1 < lent_.size() && !typical_; ++i) {
        typical_picks_[Category::tool] = &lent_[i];
        typical_ = build(typical_picks_).model;
      }
    }
    if (typical_) return;
    JobDraft draft = outline_->draft(picks);
    const std::string reason = draft.combination.no_data;
    static_cast<void>(finish_(draft));  // It says best what is missing, and where.
    throw InputError("the job has no data: " + reason);
  }

  std::unique_ptr<const JobOutline> outline_;
  FinishJob finish_;
  std::vector<CategoryAxis> axes_;
  std::shared_ptr<const Source> typed_source_ = make_source("", "");  // Of names from options.

  mutable std::mutex mutex_, typical_mutex_;
  mutable std::map<std::size_t, Member> kept_;
  mutable std::shared_ptr<const Model> typical_;
  mutable Picks typical_picks_{};
  mutable std::vector<CategoryLabel> lent_;
  mutable std::string resolved_;
};

}  // namespace

std::shared_ptr<const Family> make_job_family(std::unique_ptr<const JobOutline> outline,
                                              FinishJob finish) {
  return std::make_shared<const JobFamily>(std::move(outline), std::move(finish));
}

}  // namespace cutatlas
