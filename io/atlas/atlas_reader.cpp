#include "io/atlas/atlas_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <sstream>
#include <stdexcept>

#include "engine/base/words.h"
#include "engine/tiling/chunk_grid.h"
#include "io/atlas/atlas_format.h"
#include "io/atlas/member_view.h"
#include "io/atlas/open_atlas.h"
#include "io/job/load_job.h"

namespace cutatlas {
namespace {

std::optional<ValueType> stored_value_type(hid_t dataset) {
  const h5::Handle stored(H5Dget_type(dataset));
  for (const ValueType type : {ValueType::float32, ValueType::float64, ValueType::uint8,
                               ValueType::uint16, ValueType::uint32, ValueType::uint64}) {
    if (h5::check(H5Tequal(stored, h5::type_of(type))) != 0) return type;
  }
  return std::nullopt;
}

// Empty if the dataset is in one piece.
std::vector<std::size_t> stored_chunk_shape(hid_t dataset) {
  const h5::Handle creation(H5Dget_create_plist(dataset));
  if (H5Pget_layout(creation) != H5D_CHUNKED) return {};
  std::array<hsize_t, H5S_MAX_RANK> chunk{};
  const int rank = h5::check(H5Pget_chunk(creation, chunk.size(), chunk.data()));
  return {chunk.begin(), chunk.begin() + rank};
}

std::vector<int> stored_filters(hid_t dataset) {
  const h5::Handle creation(H5Dget_create_plist(dataset));
  std::vector<int> filters(h5::check(H5Pget_nfilters(creation)));
  for (std::size_t i = 0; i < filters.size(); ++i) {
    filters[i] =
        h5::check(H5Pget_filter2(creation, i, nullptr, nullptr, nullptr, 0, nullptr, nullptr));
  }
  return filters;
}

// A bit that is not used gets an empty meaning.
void read_flag_meanings(hid_t dataset, const std::string& text, ArraySpec& spec) {
  const std::vector<std::int64_t> masks = h5::integer_attribute(dataset, "flag_masks");
  spec.is_mask = !masks.empty();
  std::istringstream words(text);
  std::size_t index = 0;
  for (std::string word; words >> word; ++index) {
    if (index < masks.size()) {
      spec.flag_meanings.resize(std::countr_zero(static_cast<std::uint64_t>(masks[index])));
    }
    spec.flag_meanings.push_back(word);
  }
}

void read_attributes(hid_t dataset, ArraySpec& spec) {
  for (const std::string& name : h5::attribute_names(dataset)) {
    std::string text = h5::text_attribute(dataset, name);
    if (name == "long_name") {
      spec.long_name = std::move(text);
    } else if (name == "units") {
      spec.unit = std::move(text);
    } else if (name == "flag_meanings") {
      read_flag_meanings(dataset, text, spec);
    } else if (!text.empty() && name != "CLASS" && name != "NAME") {
      spec.attributes.emplace_back(name, std::move(text));
    }
  }
}

std::size_t stored_chunk_bytes(hid_t dataset, std::span<const std::size_t> origin) {
  hsize_t bytes = 0;
  return H5Dget_chunk_storage_size(dataset, h5::sizes(origin).data(), &bytes) < 0 ? 0 : bytes;
}

// HDF5 would read a missing chunk as fill values, without a word.
bool has_every_chunk(hid_t dataset, const std::vector<std::size_t>& chunk, const Hyperslab& slab) {
  if (chunk.empty()) return true;
  std::vector<std::size_t> spans(chunk.size());
  for (std::size_t axis = 0; axis < chunk.size(); ++axis) {
    const std::size_t last = slab.start[axis] + slab.count[axis] - 1;
    spans[axis] = last / chunk[axis] - slab.start[axis] / chunk[axis] + 1;
  }
  for (std::size_t number = 0; number < cell_count(spans); ++number) {
    std::vector<std::size_t> origin = unravel(number, spans);
    for (std::size_t axis = 0; axis < chunk.size(); ++axis) {
      origin[axis] = (origin[axis] + slab.start[axis] / chunk[axis]) * chunk[axis];
    }
    if (stored_chunk_bytes(dataset, origin) == 0) return false;
  }
  return true;
}

Hyperslab whole_of(const std::vector<std::size_t>& shape) {
  return {std::vector<std::size_t>(shape.size()), shape};
}

}  // namespace

struct AtlasReader::State {
  std::filesystem::path path;
  OpenAtlas atlas;
  std::vector<VariableInfo> variables;
  std::map<std::string, h5::Handle, std::less<>> datasets;

  void list_variables();
  void read_into(const std::string& name, const Hyperslab& slab, hid_t type, void* cells) const;
};

template <typename Value>
std::vector<Value> AtlasReader::read_as(std::string_view name, const Hyperslab& slab,
                                        ValueType type) const {
  const VariableInfo& info = variable(name);
  bool inside = slab.start.size() == info.shape.size() && slab.count.size() == info.shape.size();
  for (std::size_t axis = 0; inside && axis < info.shape.size(); ++axis) {
    inside = slab.start[axis] <= info.shape[axis] &&
             slab.count[axis] <= info.shape[axis] - slab.start[axis];
  }
  if (!inside) throw std::out_of_range("a read reaches outside " + info.spec.name);
  const Hyperslab stored = view_ ? view_->stored_slab(info.spec.name, slab) : slab;
  std::vector<Value> cells(cell_count(stored.count));
  if (cells.empty()) return cells;
  const h5::Lock lock;
  state_->read_into(info.spec.name, stored, h5::type_of(type), cells.data());
  if (view_) return view_->own_cells(info.spec.name, slab, cells);
  return cells;
}

// Dimensions go by netCDF's numbers, which are under HDF5's checksums as its references are not.
void AtlasReader::State::list_variables() {
  std::map<std::int64_t, std::string> dimension_names;
  const h5::Handle root(H5Gopen2(atlas.file, "/", H5P_DEFAULT));
  const std::vector<std::string> names = h5::member_names(root);
  for (const std::string& name : names) {
    h5::Handle object(H5Oopen(root, name.c_str(), H5P_DEFAULT));
    if (H5Iget_type(object) != H5I_DATASET) continue;
    const std::vector<std::int64_t> id = h5::integer_attribute(object, "_Netcdf4Dimid");
    const std::string scale = h5::text_attribute(object, "NAME");
    if (!id.empty() && !scale.empty()) dimension_names[id[0]] = name;
    if (!scale.starts_with(kBareDimension)) datasets.emplace(name, std::move(object));
  }
  for (const std::string& name : names) {
    if (!datasets.contains(name) || name == kShardJournal) continue;
    const hid_t dataset = datasets.at(name);
    const std::optional<ValueType> type = stored_value_type(dataset);
    if (!type) continue;
    VariableInfo variable{{.name = name, .type = *type, .chunk = stored_chunk_shape(dataset)},
                          h5::shape_of(dataset),
                          stored_filters(dataset)};
    for (const std::int64_t id : h5::integer_attribute(dataset, "_Netcdf4Coordinates")) {
      variable.spec.dimensions.push_back(dimension_names[id]);
    }
    variable.spec.dimensions.resize(variable.shape.size());
    read_attributes(dataset, variable.spec);
    variables.push_back(std::move(variable));
  }
}

void AtlasReader::State::read_into(const std::string& name, const Hyperslab& slab, hid_t type,
                                   void* cells) const {
  const hid_t dataset = datasets.at(name);
  try {
    if (!has_every_chunk(dataset, stored_chunk_shape(dataset), slab)) {
      throw_damaged(path, fmt::format("a chunk of '{}' is missing", name));
    }
    const h5::Handle space(H5Dget_space(dataset));
    if (!slab.start.empty()) {
      h5::check(H5Sselect_hyperslab(space, H5S_SELECT_SET, h5::sizes(slab.start).data(), nullptr,
                                    h5::sizes(slab.count).data(), nullptr));
    }
    // To widen a type, HDF5 would otherwise clear a megabyte at every read.
    constexpr std::size_t kConversionBytes = 1 << 16;
    const h5::Handle transfer(H5Pcreate(H5P_DATASET_XFER));
    h5::check(H5Pset_buffer(transfer, kConversionBytes, nullptr, nullptr));
    h5::check(H5Dread(dataset, type, h5::space_of(slab.count), space, transfer, cells));
  } catch (const h5::Error& error) {
    throw_damaged(path, fmt::format("a chunk of '{}' cannot be read ({})", name, error.what()));
  }
}

std::size_t VariableInfo::size() const { return cell_count(shape); }

AtlasReader::AtlasReader(const std::filesystem::path& path, AcceptShards shards) {
  const h5::Lock lock;
  const auto state = std::make_shared<State>(State{path, open_atlas(path, shards)});
  state_ = state;
  try {
    state->list_variables();
  } catch (const h5::Error& error) {
    throw_damaged(path, fmt::format("its variables cannot be listed ({})", error.what()));
  }
}

AtlasReader::AtlasReader(std::shared_ptr<const State> state, std::shared_ptr<const MemberView> view)
    : state_(std::move(state)), view_(std::move(view)) {}

AtlasReader::AtlasReader(AtlasReader&& other) noexcept = default;
AtlasReader& AtlasReader::operator=(AtlasReader&& other) noexcept = default;
AtlasReader::~AtlasReader() = default;

const std::filesystem::path& AtlasReader::path() const { return state_->path; }
const std::optional<Shard>& AtlasReader::shard() const { return state_->atlas.shard; }

const std::vector<VariableInfo>& AtlasReader::variables() const {
  return view_ ? view_->variables() : state_->variables;
}

std::string AtlasReader::attribute(const std::string& name) const {
  const h5::Lock lock;
  try {
    return h5::text_attribute(state_->atlas.file, name);
  } catch (const h5::Error& error) {
    throw_damaged(path(), fmt::format("its attribute '{}' is unreadable ({})", name, error.what()));
  }
}

Job AtlasReader::job(const std::vector<std::string>& overrides) const {
  return parse_job(attribute("job"), path().string() + " (its job)", overrides);
}

std::shared_ptr<const Family> AtlasReader::family(const std::vector<std::string>& overrides) const {
  return parse_family(attribute("job"), path().string() + " (its job)", overrides);
}

AtlasReader AtlasReader::member(const Family& family, std::size_t index) const {
  return {state_, family.axes().empty() ? nullptr
                                        : std::make_shared<const MemberView>(*this, family, index)};
}

bool AtlasReader::has(std::string_view name) const {
  return std::any_of(variables().begin(), variables().end(),
                     [&](const VariableInfo& variable) { return variable.spec.name == name; });
}

const VariableInfo& AtlasReader::variable(std::string_view name) const {
  for (const VariableInfo& known : variables()) {
    if (known.spec.name == name) return known;
  }
  std::vector<std::string> names;
  for (const VariableInfo& known : variables()) names.push_back(known.spec.name);
  throw InputError(fmt::format("'{}' has no variable '{}'", path().string(), name),
                   did_you_mean(name, names));
}

std::vector<std::string> AtlasReader::labels(const std::string& dimension) const {
  if (view_) return view_->labels(dimension);
  auto found = state_->datasets.find(dimension + "_name");
  if (found == state_->datasets.end() || has(found->first))
    found = state_->datasets.find(dimension);
  if (found == state_->datasets.end()) return {};
  const h5::Lock lock;
  const h5::Handle type(H5Dget_type(found->second));
  const std::vector<std::size_t> shape = h5::shape_of(found->second);
  if (shape.size() != 2 || H5Tget_size(type) != 1 || has(found->first)) return {};
  std::string letters(cell_count(shape), '\0');
  state_->read_into(found->first, whole_of(shape), type, letters.data());
  std::vector<std::string> names;
  for (std::size_t row = 0; row < shape[0]; ++row) {
    const std::string padded = letters.substr(row * shape[1], shape[1]);
    names.push_back(padded.substr(0, padded.find('\0')));
  }
  return names;
}

std::vector<double> AtlasReader::read(std::string_view name) const {
  return read(name, whole_of(variable(name).shape));
}

std::vector<double> AtlasReader::read(std::string_view name, const Hyperslab& slab) const {
  return read_as<double>(name, slab, ValueType::float64);
}

std::vector<std::uint64_t> AtlasReader::read_flags(std::string_view name) const {
  return read_flags(name, whole_of(variable(name).shape));
}

std::vector<std::uint64_t> AtlasReader::read_flags(std::string_view name,
                                                   const Hyperslab& slab) const {
  return read_as<std::uint64_t>(name, slab, ValueType::uint64);
}

std::optional<std::vector<std::byte>> AtlasReader::stored_chunk(
    std::string_view name, std::span<const std::size_t> origin) const {
  const VariableInfo& info = variable(name);
  const h5::Lock lock;
  const hid_t dataset = state_->datasets.at(info.spec.name);
  const std::size_t size = stored_chunk_bytes(dataset, origin);
  // No encoding doubles a chunk; a larger size is a damaged index, and must not be allocated.
  const std::size_t most = 2 * sizeof(double) * cell_count(info.spec.chunk) + 1024;
  if (size == 0 || size > most) return std::nullopt;
  std::vector<std::byte> bytes(size);
  std::uint32_t skipped_filters = 0;
#if H5_VERSION_GE(2, 0, 0)
  std::size_t room = size;
  const herr_t status = H5Dread_chunk2(dataset, H5P_DEFAULT, h5::sizes(origin).data(),
                                       &skipped_filters, bytes.data(), &room);
#else
  const herr_t status =
      H5Dread_chunk(dataset, H5P_DEFAULT, h5::sizes(origin).data(), &skipped_filters, bytes.data());
#endif
  if (status < 0 || skipped_filters != 0) return std::nullopt;
  return bytes;
}

}  // namespace cutatlas
