// Several atlases, each with its machines, tools and materials, bound as one book.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/atlas/job_or_atlas.h"
#include "io/format/csv_writer.h"
#include "io/handbook/page.h"

namespace cutatlas {

// The pages are held in memory. A CSV is not, and has a much higher bound.
inline constexpr std::size_t kMostBookPoints = 250'000;

struct Book {
  std::vector<FamilyOrAtlas> volumes;  // One for each chapter.
  std::string title;
  UnitSystem units = UnitSystem::metric;
  Language language = Language::english;

  [[nodiscard]] std::string say(Phrase phrase) const { return std::string(phrase.in(language)); }
  [[nodiscard]] Handbook of(const Model& model, const AtlasReader* atlas = nullptr) const {
    return {model, atlas, units, language};
  }
};

// Its own, or else that of its only chapter, or else a plain one.
[[nodiscard]] std::string book_title(const Book& book);

struct BookPages {
  std::vector<Page> pages;
  HandbookCounts counts;
};

// Contents; for each chapter a wall chart, the operator's pages and their basis; the index.
[[nodiscard]] BookPages book_pages(const Book& book);

// Only the wall charts: one page for each chapter and machine.
[[nodiscard]] BookPages wall_charts(const Book& book);

// The ladders alone: a row for each rung or pass, and one for each size that has none.
HandbookCounts write_ladders_csv(const Book& book, CsvDialect dialect, const TextSink& sink);

// One table of the study in the book's only atlas. Returns its rows; throws InputError if there is
// no such table.
std::size_t write_study_csv(const Book& book, std::string_view table, CsvDialect dialect,
                            const TextSink& sink);

}  // namespace cutatlas
