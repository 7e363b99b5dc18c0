#include "io/job/parse_toml.h"

#include <toml++/toml.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/job/decimal_commas.h"
#include "io/job/toml_letters.h"
#include "io/job/toml_slips.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// toml++ counts lines and characters, and a place counts bytes.
class Locator {
 public:
  explicit Locator(std::shared_ptr<const Source> source) : source_(std::move(source)) {
    const std::string& text = source_->text;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if ((text[at] & 0xC0) != 0x80) offsets_.push_back(at);
      if (text[at] == '\n') line_starts_.push_back(offsets_.size());
    }
    offsets_.push_back(text.size());
  }

  [[nodiscard]] Place place(const toml::source_region& region) const {
    const std::size_t begin = offset(region.begin);
    return {source_, begin, std::max(begin, offset(region.end)) - begin};
  }

 private:
  [[nodiscard]] std::size_t offset(const toml::source_position& position) const {
    if (position.line == 0 || position.column == 0) return 0;
    if (position.line > line_starts_.size()) return offsets_.back();
    const std::size_t character = line_starts_[position.line - 1] + position.column - 1;
    return offsets_[std::min(character, offsets_.size() - 1)];
  }

  std::shared_ptr<const Source> source_;
  std::vector<std::uint32_t> offsets_;         // Of each character.
  std::vector<std::uint32_t> line_starts_{0};  // Indices into `offsets_`.
};

// With its letters hidden, toml++ cannot see that "é" and "\u00E9" are one key.
void refuse_repeated_keys(const JobValue& table) {
  std::set<std::string_view> keys;
  for (const JobValue& item : table.items) {
    const bool is_ascii =
        std::none_of(item.key.begin(), item.key.end(), [](char c) { return (c & 0x80) != 0; });
    if (is_ascii || keys.insert(item.key).second) continue;
    throw InputError(
        Diagnostics{{item.key_place, "cannot redefine '" + item.key + "'", "keep one of the two"}});
  }
}

JobValue to_job_value(const toml::node& node, const Locator& locator) {
  JobValue value{.place = locator.place(node.source())};
  if (const toml::table* table = node.as_table()) {
    value.braced = table->is_inline();
    value.items.reserve(table->size());
    for (const auto& [key, child] : *table) {
      JobValue& item = value.items.emplace_back(to_job_value(child, locator));
      item.key = restore_letters(key.str());
      item.key_place = locator.place(key.source());
    }
    std::sort(value.items.begin(), value.items.end(), [](const JobValue& a, const JobValue& b) {
      return a.key_place.offset < b.key_place.offset;
    });
    refuse_repeated_keys(value);
  } else if (const toml::array* array = node.as_array()) {
    value.type = JobValue::Type::list;
    value.items.reserve(array->size());
    for (const toml::node& child : *array) value.items.push_back(to_job_value(child, locator));
  } else if (node.is_number()) {
    value.type = JobValue::Type::number;
    if (node.is_integer()) value.whole = node.as_integer()->get();
    value.number =
        value.whole ? static_cast<double>(*value.whole) : node.as_floating_point()->get();
  } else if (node.is_string()) {
    value.type = JobValue::Type::text;
    value.text = restore_letters(node.as_string()->get());
  } else if (node.is_boolean()) {
    value.type = JobValue::Type::boolean;
    value.number = node.as_boolean()->get() ? 1 : 0;
  } else {
    value.type = JobValue::Type::date;
    value.text = value.place.source->text.substr(value.place.offset, value.place.length);
  }
  return value;
}

Diagnostic explain(const toml::parse_error& error, const Place& stop, std::string_view skeleton) {
  std::string words = restore_letters(error.description());
  if (const std::size_t colon = words.find(": "); words.starts_with("Error while parsing")) {
    words.erase(0, colon == std::string::npos ? 0 : colon + 2);
  }
  const auto mentions = [&](const char* part) { return words.find(part) != std::string::npos; };
  if (mentions("cannot redefine")) return {stop, words, "keep one of the two"};
  if (mentions("escape sequence"))
    return {stop, words, "write a path with / or in 'single quotes'"};
  return explain_slip(stop, skeleton).value_or(Diagnostic{stop, "this is not TOML: " + words, ""});
}

// Makes a comment of the line at `offset`, if it is one whole "key = value" that nothing continues.
bool comment_out(std::string& text, std::size_t offset, std::string_view skeleton) {
  const std::size_t start = offset == 0 ? 0 : skeleton.rfind('\n', offset - 1) + 1;
  const std::string_view line = skeleton.substr(start, skeleton.find('\n', start) - start);
  const auto count = [&](char c) { return std::count(line.begin(), line.end(), c); };
  if (count('=') == 0 || count('[') != count(']') || count('{') != count('}') ||
      line.find("\"\"\"") != std::string_view::npos || text[start] == '#' ||
      (text[start] & 0x80) != 0) {
    return false;
  }
  text[start] = '#';
  return true;
}

}  // namespace

std::shared_ptr<const Source> make_source(std::string name, std::string text) {
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  text = replace_all(replace_all(std::move(text), "\r\n", "\n"), "\r", "\n");
  for (const char* space : {"\u00A0", "\u202F", "\u2009"}) {
    text = replace_all(std::move(text), space, " ");
  }
  text = replace_all(std::move(text), "\u200B", "");
  return std::make_shared<const Source>(Source{std::move(name), std::move(text)});
}

JobValue parse_toml(const std::shared_ptr<const Source>& source) {
  constexpr std::size_t kMostSyntaxErrors = 8;
  std::string text = source->text;
  const std::string skeleton = toml_skeleton(text);
  if (auto nesting = find_deep_nesting(source, skeleton)) throw InputError(Diagnostics{*nesting});

  const Locator locator(source);
  Diagnostics errors;
  // toml++ stops at its first fault, so the next is found by parsing again without that line.
  while (errors.size() < kMostSyntaxErrors) {
    try {
      const toml::table table = toml::parse(hide_letters(text));
      if (errors.empty()) errors = find_decimal_commas_in_lists(source, skeleton);
      if (!errors.empty()) break;
      JobValue root = to_job_value(table, locator);
      root.place = {source, 0, 0};
      return root;
    } catch (const toml::parse_error& error) {
      const Place stop = locator.place(error.source());
      errors.push_back(explain(error, stop, skeleton));
      if (!comment_out(text, stop.offset, skeleton)) break;
    }
  }
  throw InputError(std::move(errors));
}

}  // namespace cutatlas
