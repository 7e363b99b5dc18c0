#include "io/format/sheet_rows.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <unistd.h>
#include <zip.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <deque>
#include <exception>
#include <span>
#include <utility>

#include "engine/base/error.h"

namespace cutatlas {
namespace {

constexpr std::size_t kRowBlock = std::size_t{1} << 18U;

std::uint32_t crc_after(std::uint32_t crc, std::string_view text) {
  return crc32_gzip_refl(crc, reinterpret_cast<const unsigned char*>(text.data()), text.size());
}

// Deflate's blocks of bytes as they are.
std::string stored_blocks(std::string_view text, bool ends_stream) {
  std::string blocks;
  while (!text.empty()) {
    const std::size_t size = std::min<std::size_t>(text.size(), 0xFFFF);
    blocks += static_cast<char>(ends_stream && size == text.size());
    for (const std::size_t byte : {size, size >> 8U, ~size, ~size >> 8U}) {
      blocks += static_cast<char>(byte);
    }
    blocks += text.substr(0, size);
    text.remove_prefix(size);
  }
  return blocks;
}

// What libzip reads or writes through. It is C, so a failure waits here until it has returned.
template <typename Stream>
zip_source_t* source_of(Stream& stream) {
  const auto call = [](void* self, void* data, zip_uint64_t size,
                       zip_source_cmd_t command) -> zip_int64_t {
    auto& target = *static_cast<Stream*>(self);
    try {
      if (command != ZIP_SOURCE_ERROR) return target.serve(command, data, size);
      zip_error_t error{.zip_err = ZIP_ER_INTERNAL};
      return zip_error_to_data(&error, data, size);
    } catch (...) {
      *target.failure = std::current_exception();
      return -1;
    }
  };
  return zip_source_function_create(call, &stream, nullptr);
}

// One sheet, already deflated.
struct SplicedSheet {
  std::exception_ptr* failure;
  const File* rows;
  std::string head, tail;
  std::uint64_t offset, packed, size;
  std::uint32_t crc;
  std::uint64_t at = 0;

  zip_int64_t serve(zip_source_cmd_t command, void* data, zip_uint64_t room) {
    if (command == ZIP_SOURCE_SUPPORTS) return ZIP_SOURCE_SUPPORTS_READABLE;
    if (command == ZIP_SOURCE_OPEN) at = 0;
    if (command == ZIP_SOURCE_STAT) {
      *static_cast<zip_stat_t*>(data) = {
          .valid = ZIP_STAT_SIZE | ZIP_STAT_COMP_SIZE | ZIP_STAT_CRC | ZIP_STAT_COMP_METHOD,
          .size = size,
          .comp_size = head.size() + packed + tail.size(),
          .crc = crc,
          .comp_method = ZIP_CM_DEFLATE};
      return sizeof(zip_stat_t);
    }
    if (command != ZIP_SOURCE_READ) return 0;
    std::size_t count = 0;
    if (at < head.size()) {
      count = head.copy(static_cast<char*>(data), room, at);
    } else if (const std::uint64_t done = at - head.size(); done < packed) {
      count = rows->read_at(offset + done, {static_cast<std::byte*>(data),
                                            std::min<std::uint64_t>(room, packed - done)});
    } else {
      count = tail.copy(static_cast<char*>(data), room, done - packed);
    }
    at += count;
    return static_cast<zip_int64_t>(count);
  }
};

// An empty archive, to be written straight into a file. Given a name, libzip would make a second
// file beside it, which an interrupt would leave behind.
struct ArchiveSink {
  std::exception_ptr* failure;
  File file;
  std::uint64_t at = 0;

  zip_int64_t serve(zip_source_cmd_t command, void* data, zip_uint64_t size) {
    if (command == ZIP_SOURCE_SUPPORTS) return ZIP_SOURCE_SUPPORTS_WRITABLE;
    if (command == ZIP_SOURCE_TELL_WRITE) return static_cast<zip_int64_t>(at);
    if (command == ZIP_SOURCE_STAT) {
      *static_cast<zip_stat_t*>(data) = {.valid = ZIP_STAT_SIZE};
      return sizeof(zip_stat_t);
    }
    if (command == ZIP_SOURCE_SEEK_WRITE) {
      at = zip_source_seek_compute_offset(at, file.size(), data, size, nullptr);
    }
    if (command != ZIP_SOURCE_WRITE) return 0;
    file.write_at(std::exchange(at, at + size), {static_cast<const std::byte*>(data), size});
    return static_cast<zip_int64_t>(size);
  }
};

using OpenArchive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

void check_zip(bool done, const std::exception_ptr& failure = {}) {
  if (failure) std::rethrow_exception(failure);
  if (!done) throw WorkError("cannot write the workbook: its archive cannot be packed");
}

// The name and the text of each.
std::vector<std::pair<std::string, std::string>> read_parts(const std::filesystem::path& path) {
  const OpenArchive archive(zip_open(path.c_str(), ZIP_RDONLY, nullptr), zip_discard);
  check_zip(archive != nullptr);
  std::vector<std::pair<std::string, std::string>> parts;
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive.get(), 0); ++i) {
    zip_stat_t status;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> part(
        zip_fopen_index(archive.get(), i, 0), zip_fclose);
    check_zip(part != nullptr && zip_stat_index(archive.get(), i, 0, &status) == 0);
    std::string& text = parts.emplace_back(status.name, std::string(status.size, '\0')).second;
    check_zip(zip_fread(part.get(), text.data(), text.size()) == std::ssize(text));
  }
  return parts;
}

// The text of a sheet before its rows, with their range put in, and that after them.
std::pair<std::string, std::string> around_rows(const std::string& xml, const std::string& range) {
  const std::size_t dimension = xml.find("<dimension ");
  const std::size_t start = xml.find("<sheetData");
  check_zip(dimension < start && start != std::string::npos && xml.ends_with("</worksheet>"));
  const std::size_t rest = xml.find('>', dimension) + 1;
  const std::size_t close = xml.find("</sheetData>", start);
  return {
      fmt::format(R"({}<dimension ref="{}"/>{}<sheetData>)", xml.substr(0, dimension), range,
                  xml.substr(rest, start - rest)),
      "</sheetData>" + xml.substr(xml.find('>', close == std::string::npos ? start : close) + 1)};
}

}  // namespace

struct SheetRows::Deflater {
  isal_zstream stream;
  std::array<std::uint8_t, ISAL_DEF_LVL2_DEFAULT> level;
  std::vector<std::uint8_t> packed;
};

SheetRows::SheetRows(std::filesystem::path workbook)
    : workbook_(std::move(workbook)), deflater_(std::make_unique<Deflater>()) {
  const std::string name = workbook_.string() + ".rows";
  file_ = File(name, O_RDWR | O_CREAT | O_EXCL);
  ::unlink(name.c_str());
}

SheetRows::~SheetRows() = default;

void SheetRows::add(std::string_view xml) {
  waiting_ += xml;
  if (waiting_.size() >= kRowBlock) deflate_waiting();
}

void SheetRows::end_sheet(std::string range) {
  if (!waiting_.empty()) deflate_waiting();
  sheets_.back().range = std::move(range);
  sheets_.push_back({.offset = sheets_.back().offset + sheets_.back().packed});
}

// Each block ends on a whole byte and refers to no other, so that blocks can be joined.
void SheetRows::deflate_waiting() {
  isal_zstream& stream = deflater_->stream;
  std::vector<std::uint8_t>& packed = deflater_->packed;
  packed.resize(waiting_.size() + waiting_.size() / 8 + 1024);
  isal_deflate_stateless_init(&stream);
  stream.level = 2;
  stream.level_buf = deflater_->level.data();
  stream.level_buf_size = deflater_->level.size();
  stream.flush = FULL_FLUSH;
  stream.next_in = reinterpret_cast<std::uint8_t*>(waiting_.data());
  stream.avail_in = waiting_.size();
  stream.next_out = packed.data();
  stream.avail_out = packed.size();
  check_zip(isal_deflate_stateless(&stream) == COMP_OK);

  Sheet& sheet = sheets_.back();
  const auto bytes = std::as_bytes(std::span(packed.data(), stream.next_out));
  file_.write_at(sheet.offset + sheet.packed, bytes);
  sheet.packed += bytes.size();
  sheet.size += waiting_.size();
  sheet.crc = crc_after(sheet.crc, waiting_);
  waiting_.clear();
}

void SheetRows::splice() const {
  const auto parts = read_parts(workbook_);
  std::exception_ptr failure;
  std::deque<SplicedSheet> spliced;
  ArchiveSink sink{&failure, File(workbook_, O_WRONLY | O_TRUNC)};
  OpenArchive archive(zip_open_from_source(source_of(sink), ZIP_CREATE | ZIP_TRUNCATE, nullptr),
                      zip_discard);
  check_zip(archive != nullptr, failure);
  for (const auto& [name, text] : parts) {
    zip_source_t* source = nullptr;
    if (name == fmt::format("xl/worksheets/sheet{}.xml", spliced.size() + 1)) {
      const Sheet& sheet = sheets_.at(spliced.size());
      const auto [head, tail] = around_rows(text, sheet.range);
      const auto crc =
          crc32_combine(crc_after(0, head), sheet.crc, static_cast<z_off_t>(sheet.size));
      spliced.push_back({&failure, &file_, stored_blocks(head, false), stored_blocks(tail, true),
                         sheet.offset, sheet.packed, head.size() + sheet.size + tail.size(),
                         crc_after(crc, tail)});
      source = source_of(spliced.back());
    } else {
      source = zip_source_buffer_create(text.data(), text.size(), 0, nullptr);
    }
    const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), source, 0);
    constexpr zip_uint16_t kFirstDay = 0x21;  // Of 1980: equal tables give equal bytes.
    check_zip(index >= 0 && zip_file_set_dostime(archive.get(), index, 0, kFirstDay, 0) == 0);
  }
  check_zip(spliced.size() + 1 == sheets_.size());
  const bool closed = zip_close(archive.get()) == 0;
  if (closed) static_cast<void>(archive.release());  // NOLINT(bugprone-unused-return-value)
  check_zip(closed, failure);
}

}  // namespace cutatlas
