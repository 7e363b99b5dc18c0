#include "io/spreadsheet/xml_package.h"

#include <fmt/core.h>
#include <isa-l/igzip_lib.h>
#include <pugixml.hpp>
#include <zip.h>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/base/error.h"
#include "io/spreadsheet/cell_grid.h"
#include "io/system/decode.h"

namespace cutatlas {
namespace {

constexpr std::size_t kUsualPieceBytes = std::size_t{1} << 16U;
constexpr std::size_t kMostPieceBytes = std::size_t{4} << 20U;

// A larger part is checked before it is given memory.
constexpr std::size_t kMostTrustedBytes = std::size_t{32} << 20U;

struct XmlContent {
  std::string_view prefix;  // "x:" or "".
  std::size_t begin = 0, end = 0;
};

// What lies between the tags of the first `container`; `end` is npos if it is never closed.
XmlContent find_content(std::string_view xml, std::string_view container) {
  for (std::size_t at = xml.find('<'); at != std::string_view::npos; at = xml.find('<', at + 1)) {
    const std::size_t name_end = xml.find_first_of(" \t\r\n/<>", at + 1);
    const std::string_view name = xml.substr(at + 1, name_end - at - 1);
    if (local_name(name) != container) continue;
    const std::size_t tag_end = xml.find('>', at);
    if (tag_end == std::string_view::npos) return {{}, 0, tag_end};
    if (xml[tag_end - 1] == '/') return {};
    return {name.substr(0, name.size() - container.size()), tag_end + 1,
            xml.find(fmt::format("</{}>", name), tag_end)};
  }
  return {};
}

// Up to the end or start of an element: a sheet may hold a million empty rows, `<row r="9"/>`.
std::size_t piece_size(std::string_view xml, std::string_view closing, std::string_view opening) {
  const std::string_view window = xml.substr(0, kMostPieceBytes);
  const std::size_t end = window.find(closing, kUsualPieceBytes);
  if (end != std::string_view::npos) return end + closing.size();
  const std::size_t start = window.rfind(opening);
  return window.size() == xml.size() || start == 0 ? xml.size() : std::min(start, xml.size());
}

// Returns what is wrong with an entry, if anything, and appends its content to `bytes` unless that
// is null. ISA-L inflates faster than libzip, and so finds out a false size within a second.
std::string read_entry(zip_t* archive, const zip_stat_t& entry, std::string* bytes) {
  constexpr const char* kTooLong = "it unpacks to more than its stated size";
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
  const auto keep = [&](const std::vector<std::uint8_t>& block, std::size_t count) {
    size += count;
    if (size > entry.size) return false;
    if (bytes != nullptr) bytes->append(reinterpret_cast<const char*>(block.data()), count);
    return true;
  };
  if (bytes != nullptr) bytes->reserve(entry.size);
  while (state->block_state != ISAL_BLOCK_FINISH) {
    const zip_int64_t count = zip_fread(file.get(), in.data(), in.size());
    if (count < 0) return zip_file_strerror(file.get());
    if (count == 0) return deflated ? "it is cut short" : "";
    if (!deflated && !keep(in, count)) return kTooLong;
    state->next_in = in.data();
    state->avail_in = count;
    for (bool more = deflated; more; more = state->avail_out == 0) {
      state->next_out = out.data();
      state->avail_out = out.size();
      if (isal_inflate(state.get()) != ISAL_DECOMP_OK) return "it cannot be unpacked";
      if (!keep(out, out.size() - state->avail_out)) return kTooLong;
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
  if (!archive_) {
    zip_source_free(source);
    refuse_damaged("it is cut short, or is not a zip archive");
  }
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
void XmlPackage::unpack(const std::string& part) {
  if (part == part_) return;
  zip_stat_t entry;
  if (zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &entry) != 0) {
    refuse_damaged(fmt::format("it lacks {}", part));
  }
  unpacked_bytes_ += entry.size;  // Many sheets could name one part.
  if (unpacked_bytes_ > kMostTableBytes) refuse_too_large();
  std::string().swap(xml_);
  std::string problem;
  if (entry.size > kMostTrustedBytes) problem = read_entry(archive_.get(), entry, nullptr);
  if (problem.empty()) problem = read_entry(archive_.get(), entry, &xml_);
  if (!problem.empty()) refuse_damaged(fmt::format("{}: {}", part, problem));
  xml_ = decode_text(std::move(xml_), name_).text;
  part_ = part;
}

void XmlPackage::for_each(const std::string& part, std::string_view container,
                          std::string_view element,
                          const std::function<void(const pugi::xml_node&)>& visit) {
  unpack(part);
  const XmlContent content = find_content(xml_, container);
  if (content.end == std::string_view::npos) refuse_damaged(fmt::format("{} is cut short", part));
  const std::string closing = fmt::format("</{}{}>", content.prefix, element);
  const std::string opening = fmt::format("<{}{} ", content.prefix, element);
  std::string_view rest = std::string_view(xml_).substr(content.begin, content.end - content.begin);
  pugi::xml_document tree;
  while (!rest.empty()) {
    const std::size_t size = piece_size(rest, closing, opening);
    if (size > kMostPieceBytes) {
      refuse_damaged(fmt::format("{} has a '{}' of more than 4 MiB", part, element));
    }
    constexpr unsigned kFlags =
        pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single;
    const pugi::xml_parse_result parsed =
        tree.load_buffer(rest.data(), size, kFlags, pugi::encoding_utf8);
    if (!parsed) refuse_damaged(fmt::format("{}: {}", part, parsed.description()));
    for (const pugi::xml_node& node : tree.children()) {
      if (local_name(node.name()) == element) visit(node);
    }
    rest.remove_prefix(size);
  }
}

}  // namespace cutatlas
