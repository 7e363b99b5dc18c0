#include "io/spreadsheet/xml_package.h"

#include <fmt/core.h>
#include <isa-l/igzip_lib.h>
#include <pugixml.hpp>
#include <zip.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "engine/base/error.h"
#include "io/spreadsheet/cell_grid.h"
#include "io/system/decode.h"

namespace cutatlas {
namespace {

constexpr std::size_t kUsualPieceBytes = std::size_t{1} << 16U;
constexpr std::size_t kMostPieceBytes = std::size_t{4} << 20U;
constexpr std::size_t kMostPasses = 6;  // A sheet is unpacked for its merged cells, then its rows.

// Is fed a part's text as it is unpacked, and parses the elements of one container a few at a time.
class ElementStream {
 public:
  using Visit = std::function<void(const pugi::xml_node&)>;

  ElementStream(std::string_view container, std::string_view element, const Visit& visit)
      : container_(container), element_(element), visit_(visit) {}

  // Both return what is wrong, if anything.
  std::string feed(std::string_view text) {
    if (done_) return {};
    xml_ += text;
    if (end_tag_.empty()) find_container();
    if (xml_.size() > kMostPieceBytes) return fmt::format("a '{}' has more than 4 MiB", element_);
    if (end_tag_.empty()) return {};
    std::size_t size = xml_.find(end_tag_);
    done_ = size != std::string::npos;
    // Up to the start of an element, as a sheet may hold a million empty rows: `<row r="9"/>`.
    if (!done_) size = last_opening();
    std::string problem = size == 0 ? "" : parse(xml_.substr(0, size));
    xml_.erase(0, size);
    return problem;
  }
  [[nodiscard]] std::string finish() const {
    return done_ || end_tag_.empty() ? "" : "it is cut short";
  }

 private:
  static bool ends_name(char c) {
    return std::string_view(" \t\r\n/>").find(c) != std::string_view::npos;
  }

  void find_container() {
    constexpr std::size_t kLongestPrefix = 64;
    for (std::size_t at = xml_.find(container_); at != std::string::npos;
         at = xml_.find(container_, at + 1)) {
      const std::size_t from = at - std::min(at, kLongestPrefix);
      const std::string_view before = std::string_view(xml_).substr(from, at - from);
      const std::size_t bracket = before.find_last_of("<> /");
      if (bracket == std::string_view::npos || before[bracket] != '<') continue;
      const std::string prefix(before.substr(bracket + 1));
      const std::size_t tag_end = xml_.find('>', at);
      if (tag_end == std::string::npos) {
        xml_.erase(0, from);
        return;
      }
      if ((!prefix.empty() && !prefix.ends_with(':')) || !ends_name(xml_[at + container_.size()]))
        continue;
      done_ = xml_[tag_end - 1] == '/';
      if (!done_) end_tag_ = fmt::format("</{}{}>", prefix, container_);
      opening_ = fmt::format("<{}{}", prefix, element_);
      xml_.erase(0, tag_end + 1);
      return;
    }
    xml_.erase(0, xml_.size() - std::min(xml_.size(), 2 * kLongestPrefix));
  }

  [[nodiscard]] std::size_t last_opening() const {
    for (std::size_t at = xml_.rfind(opening_); at != std::string::npos && at > 0;
         at = xml_.rfind(opening_, at - 1)) {
      if (at + opening_.size() < xml_.size() && ends_name(xml_[at + opening_.size()])) return at;
    }
    return 0;
  }

  std::string parse(std::string piece) {
    constexpr unsigned kFlags =
        pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single;
    piece = decode_text(std::move(piece), "a part of the workbook").text;
    const pugi::xml_parse_result parsed =
        tree_.load_buffer(piece.data(), piece.size(), kFlags, pugi::encoding_utf8);
    if (!parsed) return parsed.description();
    for (const pugi::xml_node& node : tree_.children()) {
      if (local_name(node.name()) == element_) visit_(node);
    }
    return {};
  }

  std::string_view container_, element_;
  const Visit& visit_;
  std::string xml_, end_tag_, opening_;
  pugi::xml_document tree_;
  bool done_ = false;
};

// Returns what is wrong with an entry, or what `take` finds wrong with a block of it. ISA-L
// inflates faster than libzip, and so finds out a false size within a second.
std::string read_entry(zip_t* archive, const zip_stat_t& entry,
                       const std::function<std::string(std::string_view)>& take) {
  const bool deflated = entry.comp_method == ZIP_CM_DEFLATE;
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen_index(archive, entry.index, deflated ? ZIP_FL_COMPRESSED : 0), zip_fclose);
  if (!file) return zip_strerror(archive);
  const auto state = std::make_unique<inflate_state>();
  isal_inflate_init(state.get());
  state->crc_flag = ISAL_GZIP_NO_HDR;  // Raw deflate, with the CRC that zip uses.

  std::vector<std::uint8_t> in(kUsualPieceBytes);
  std::vector<std::uint8_t> out(kUsualPieceBytes);
  std::size_t size = 0;
  std::string problem;
  const auto keep = [&](const std::vector<std::uint8_t>& block, std::size_t count) {
    size += count;
    problem = size > entry.size ? "it unpacks to more than its stated size"
                                : take({reinterpret_cast<const char*>(block.data()), count});
    return problem.empty();
  };
  while (state->block_state != ISAL_BLOCK_FINISH) {
    const zip_int64_t count = zip_fread(file.get(), in.data(), in.size());
    if (count < 0) return zip_file_strerror(file.get());
    if (count == 0) return deflated ? "it is cut short" : "";
    if (!deflated && !keep(in, count)) return problem;
    state->next_in = in.data();
    state->avail_in = count;
    for (bool more = deflated; more; more = state->avail_out == 0) {
      state->next_out = out.data();
      state->avail_out = out.size();
      if (isal_inflate(state.get()) != ISAL_DECOMP_OK) return "it cannot be unpacked";
      if (!keep(out, out.size() - state->avail_out)) return problem;
    }
  }
  return state->crc == entry.crc ? "" : "its checksum is wrong";
}

}  // namespace

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

XmlPackage::XmlPackage(std::string_view bytes, std::string name)
    : name_(std::move(name)), archive_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!archive_) zip_source_free(source);
  check_sizes();
}

XmlPackage::XmlPackage(const std::filesystem::path& path)
    : name_(path.string()), archive_(zip_open(path.c_str(), ZIP_RDONLY, nullptr), zip_discard) {
  check_sizes();
}

void XmlPackage::check_sizes() const {
  if (!archive_) refuse_damaged("it is cut short, or is not a zip archive");
  std::size_t room = kMostTableBytes;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    zip_stat_t entry;
    if (zip_stat_index(archive_.get(), index, 0, &entry) != 0) refuse_damaged("its index is bad");
    if (entry.size > room) refuse_too_large();
    room -= entry.size;
  }
}

bool XmlPackage::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void XmlPackage::refuse_damaged(std::string_view cause) const {
  throw InputError(fmt::format("the workbook '{}' is damaged: {}", name_, cause));
}

void XmlPackage::refuse_too_large() const {
  throw InputError(
      fmt::format("the workbook '{}' is too large: it unpacks to more than 256 MiB", name_),
      "save the one sheet that is needed as CSV");
}

// The index may lie about a size, so no more than it states is ever unpacked.
void XmlPackage::for_each(const std::string& part, std::string_view container,
                          std::string_view element,
                          const std::function<void(const pugi::xml_node&)>& visit) {
  zip_stat_t entry;
  if (zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &entry) != 0) {
    refuse_damaged(fmt::format("it lacks {}", part));
  }
  unpacked_bytes_ += entry.size;  // Many sheets could name one part.
  if (unpacked_bytes_ > kMostPasses * kMostTableBytes) refuse_too_large();
  ElementStream stream(container, element, visit);
  std::optional<bool> is_wide;  // UTF-16, which is rare, is decoded whole.
  std::string wide;
  std::string problem = read_entry(archive_.get(), entry, [&](std::string_view block) {
    if (!is_wide && !block.empty())
      is_wide = block.substr(0, 4).find('\0') != std::string_view::npos;
    if (is_wide != true) return stream.feed(block);
    wide += block;
    return std::string();
  });
  if (problem.empty() && !wide.empty()) wide = decode_text(std::move(wide), name_).text;
  for (std::size_t at = 0; at < wide.size() && problem.empty(); at += kUsualPieceBytes) {
    problem = stream.feed(std::string_view(wide).substr(at, kUsualPieceBytes));
  }
  if (problem.empty()) problem = stream.finish();
  if (!problem.empty()) refuse_damaged(fmt::format("{}: {}", part, problem));
}

}  // namespace cutatlas
