// One atlas as a book shows it: the regime to dial for each machine, material, tool and size.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/handbook/ladder.h"
#include "io/handbook/book.h"

namespace cutatlas {

// One feed of the tool, in the book's units. The speed and the feed keep every limit as they stand.
struct DialledCut {
  double spindle_speed = 0, feed = 0, feed_rate = 0;
  double parts = 0;  // For each edge.
  double seconds = 0, cost = 0, objective = 0;
  double pecks = 1;
  bool extrapolated = false, short_life = false, endless_life = false;
  PassPlace pass;  // In a plan; in mm.
};

struct BookEntry {
  std::vector<DialledCut> cuts;  // One, or the passes of a plan; none where there is no regime.
  std::string why_none;
};

struct BookTool {
  std::string name;
  std::shared_ptr<const Model> model;  // Null where `no_data` says why.
  std::string no_data;
  std::vector<BookEntry> entries;    // One for each size of the chapter.
  std::size_t unproved = 0;          // Of the entries.
  std::optional<Evidence> evidence;  // The weakest under any of them.
};

// One material on one machine.
struct BookSection {
  std::string number;  // "2.5"
  std::string machine, material;
  Combination combination;
  std::vector<BookTool> tools;

  // The tool that is best for the objective at a size; null unless there are several to compare.
  [[nodiscard]] const BookTool* best_tool(std::size_t size) const;
  [[nodiscard]] bool has_data() const;
};

// What tells the sizes apart, such as the diameter, the thread and its tap drill.
struct SizeColumn {
  std::string heading, unit;
  std::vector<PageCell> cells;  // One for each size.
};

struct Chapter {
  std::string number, title;
  std::shared_ptr<const Model> typical;
  bool has_plans = false;
  std::vector<double> diameters;  // Of each size, in mm.
  std::vector<SizeColumn> columns;
  std::string shared_sizes;  // "Length of cut 100 mm.": what all sizes have in common.
  std::vector<BookSection> sections;
  HandbookCounts counts;
};

[[nodiscard]] Chapter read_chapter(const Book& book, std::size_t volume);

// Fills in the chapter's `diameters`, `columns` and `shared_sizes`.
void name_sizes(const Handbook& handbook, Chapter& chapter);

[[nodiscard]] Page operator_page(const Book& book, const Chapter& chapter,
                                 const BookSection& section);
[[nodiscard]] Page wall_chart(const Book& book, const Chapter& chapter, const std::string& machine);
[[nodiscard]] Page basis_page(const Book& book, const Chapter& chapter);

// The sources of a section's laws that the rest of the chapter does not share, as sentences.
[[nodiscard]] std::vector<std::string> own_sources(const Book& book, const Chapter& chapter,
                                                   const BookSection& section);

// Cells and words that the pages share.
inline constexpr Phrase kUnprovedWords{
    "Some regimes keep every limit, but are not proved the best.",
    "Некоторые режимы допустимы, но их оптимальность не доказана."};
[[nodiscard]] std::string evidence_words(Evidence evidence, Language language);
[[nodiscard]] PageCell speed_cell(const DialledCut& cut);
[[nodiscard]] PageCell feed_rate_cell(const Handbook& handbook, const DialledCut& cut);
[[nodiscard]] std::string tool_label(const std::string& name, Language language);
[[nodiscard]] std::vector<std::string> notes_on_marks(const Handbook& handbook,
                                                      const std::vector<PageRow>& rows);

}  // namespace cutatlas
