#include "io/job/decimal_commas.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <vector>

#include "io/system/letters.h"

namespace cutatlas {
namespace {

struct ListItem {
  enum class Gap : std::uint8_t { none, space, line };

  std::string_view text;
  double number = NAN;
  Gap gap = Gap::none;  // Around the comma before it.
  bool joins = false;   // With that comma and the item before, it could be one number.
};

bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::vector<ListItem> split_list(std::string_view list) {
  std::vector<ListItem> items;
  for (std::size_t at = 0; at < list.size();) {
    const std::size_t end = std::min(list.find(',', at), list.size());
    ListItem item{trim_spaces(list.substr(at, end - at))};
    at = end + 1;
    if (item.text.empty()) continue;
    std::from_chars(item.text.begin(), item.text.end(), item.number);
    if (!items.empty()) {
      const std::string_view before = items.back().text;
      const std::string_view gap(before.end(), item.text.begin());
      if (gap.size() > 1) {
        item.gap =
            gap.find('\n') == std::string_view::npos ? ListItem::Gap::space : ListItem::Gap::line;
      }
      const bool thousands = item.text.find('.') == 3;  // As in 1,400.5.
      item.joins = gap.size() == 1 && all_digits(before.substr(before.starts_with('-') ? 1 : 0)) &&
                   all_digits(item.text.substr(0, thousands ? 3 : std::string_view::npos));
    }
    items.push_back(item);
  }
  return items;
}

// Whether the numbers rise, once any of the commas that could be are read as marks within them.
bool can_rise(const std::vector<ListItem>& items, bool with_marks) {
  std::vector<double> last(items.size() + 1, HUGE_VAL);  // The least end of a rising start.
  last[0] = -HUGE_VAL;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const ListItem& item = items[i];
    if (std::isnan(item.number)) last[i + 1] = last[i];
    if (item.number > last[i]) last[i + 1] = item.number;
    if (!with_marks || !item.joins) continue;
    const double whole = items[i - 1].number;
    const double decimal = whole + item.number / std::pow(10.0, item.text.size());
    const double grouped =
        item.number >= 100 && item.number < 1000 ? whole * 1000 + item.number : 0;
    for (const double joined : {decimal, grouped}) {
      if (joined > std::max(0.0, last[i - 1])) last[i + 1] = std::min(last[i + 1], joined);
    }
  }
  return last.back() < HUGE_VAL;
}

bool has_decimal_commas(std::string_view list) {
  const std::vector<ListItem> items = split_list(list);
  bool joins = false, spaced = false, broken = false, long_parts = false;
  bool packed = false;  // Some comma with no space is surely between two items.
  for (std::size_t i = 1; i < items.size(); ++i) {
    const ListItem& item = items[i];
    joins = joins || item.joins;
    long_parts = long_parts || (item.joins && item.text.size() > 1);
    spaced = spaced || item.gap == ListItem::Gap::space;
    broken = broken || item.gap == ListItem::Gap::line;
    packed = packed || (item.gap == ListItem::Gap::none && (!item.joins || items[i - 1].joins));
  }
  if (!joins) return false;
  const bool rises = can_rise(items, false);
  if (!packed && spaced) return true;
  if (!packed && broken) return !(rises && long_parts && items[1].joins);  // [45,63,↵90,125]
  return !rises && can_rise(items, true) &&
         (items.size() > 3 || list.find('.') != std::string_view::npos);
}

}  // namespace

Diagnostics find_decimal_commas_in_lists(const std::shared_ptr<const Source>& source,
                                         std::string_view skeleton) {
  constexpr std::size_t kMostShown = 10;
  constexpr std::size_t kNone = std::string_view::npos;
  Diagnostics found;
  for (std::size_t open = skeleton.find('['); open != kNone && found.size() < kMostShown;) {
    const std::size_t close = skeleton.find_first_of("[]", open + 1);
    if (close != kNone && has_decimal_commas(skeleton.substr(open + 1, close - open - 1))) {
      found.push_back({{source, open, close - open + 1},
                       "this list seems to have decimal commas",
                       "write decimal points and no mark between thousands, or a space after "
                       "every comma"});
    }
    open = skeleton.find('[', close);
  }
  return found;
}

}  // namespace cutatlas
