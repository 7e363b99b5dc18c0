// Ladders as HTML: a table for each material, whose head and legend repeat on every page.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/handbook/ladder_columns.h"
#include "io/handbook/ladder_words.h"

namespace cutatlas {

class LadderHtml {
 public:
  explicit LadderHtml(const Handbook& handbook);

  [[nodiscard]] std::string opening() const;  // The start tag of a section, for the caller to end.

  // Call it for each size in turn. The text is valid until the next call.
  [[nodiscard]] std::string_view html(const SizeLadder& size);

 private:
  void start_table(const SizeLadder& size);
  void append_size(const SizeLadder& size);
  void append_rung(const SizeLadder& size, std::size_t i);

  const Handbook& handbook_;
  LadderWords words_;
  PrintedColumns columns_;
  std::vector<const Variable*> axes_;
  std::string column_heads_;
  std::size_t materials_ = 0;
  std::vector<int> decimals_;  // Of the ladder in hand.
  std::string html_;
};

}  // namespace cutatlas
