// A page of a handbook or a book, in a form that both HTML and a workbook can show.
#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "io/handbook/handbook.h"

namespace cutatlas {

struct PageCell {
  std::string text;  // Shown if there is no number.
  double number = std::numeric_limits<double>::quiet_NaN();
  int decimals = 0;
  std::size_t span = 1;   // Columns.
  bool untested = false;  // Outside the tested range.
  bool bold = false;
  std::string link;  // The name of a page.

  [[nodiscard]] static PageCell of(double number, int decimals) {
    return {.number = number, .decimals = decimals};
  }
  [[nodiscard]] static PageCell exact(double number, int most_digits = 7);
};

using PageRow = std::vector<PageCell>;

// With no head, it is a list of names and values.
struct PageTable {
  std::string title;
  std::vector<PageRow> head, rows;
  std::size_t label_columns = 1;  // They name the row.
  std::size_t band = 1;           // So many rows in turn are plain, and shaded.
  bool narrow = false;  // Its values are short, so that another such list may stand beside it.

  // For each column, whether a cell of the top row of the head starts there.
  [[nodiscard]] std::vector<bool> group_starts() const;
};

struct Page {
  std::string name;  // Its anchor.
  std::string tab;   // A sheet's name.
  std::string title;
  std::vector<std::string> intro;
  std::vector<PageTable> tables;
  std::vector<std::string> notes;
  std::string style;  // A class for the style sheet.
  bool landscape = false;
};

// Parts of the front page.
[[nodiscard]] PageTable machine_facts(const Handbook& handbook);
[[nodiscard]] PageTable price_facts(const Handbook& handbook);
[[nodiscard]] PageTable limit_facts(const Handbook& handbook);
[[nodiscard]] std::string source_label(std::string_view name, Language language);

[[nodiscard]] Page front_page(const Handbook& handbook);
[[nodiscard]] Page summary_page(const Handbook& handbook);
[[nodiscard]] Page corrections_page(const Handbook& handbook);

// Such pages alone, as one file.
void write_pages_html(const std::vector<Page>& pages, const std::string& title, Language language,
                      const TextSink& sink);
void write_pages_xlsx(const std::vector<Page>& pages, const std::string& title,
                      const std::filesystem::path& path);

// The indices of every nth value of an axis, so that there are at most `most`. Even strides keep
// round values round.
[[nodiscard]] std::vector<std::size_t> every_nth(std::size_t size, std::size_t most);

// At most `most` machinabilities, by index: those with names if there is no room for all.
[[nodiscard]] std::vector<std::size_t> materials_to_show(const Job& job, std::size_t most);

}  // namespace cutatlas
