#include "io/atlas/hdf5.h"

#include <algorithm>
#include <array>

namespace cutatlas::h5 {
namespace {

std::recursive_mutex& library_mutex() {
  // Never destroyed: a host program's static objects may hold a reader until the very end.
  static auto* const mutex = [] {
    H5dont_atexit();  // The library's own exit handler can crash after a failed write.
    return new std::recursive_mutex;
  }();
  return *mutex;
}

Handle open_attribute(hid_t object, const std::string& name, H5T_class_t kind) {
  if (check(H5Aexists(object, name.c_str())) == 0) return {};
  Handle attribute(H5Aopen(object, name.c_str(), H5P_DEFAULT));
  if (H5Tget_class(Handle(H5Aget_type(attribute))) != kind) return {};
  return attribute;
}

std::size_t value_count(hid_t attribute) {
  return check(H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))));
}

template <typename Info>
herr_t collect_name(hid_t /*parent*/, const char* name, const Info* /*info*/, void* names) {
  static_cast<std::vector<std::string>*>(names)->emplace_back(name);
  return 0;
}

}  // namespace

Lock::Lock() : lock_(library_mutex()) {
  H5Eget_auto2(H5E_DEFAULT, &printer_, &printer_data_);
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

Lock::~Lock() { H5Eset_auto2(H5E_DEFAULT, printer_, printer_data_); }

void throw_last_error() {
  struct Found {
    std::string cause = "unknown fault";
    bool truncated = false;
  } found;
  const auto visit = [](unsigned depth, const H5E_error2_t* error, void* data) {
    auto& result = *static_cast<Found*>(data);
    if (depth == 0 && error->desc != nullptr) result.cause = error->desc;
    if (error->min_num == H5E_TRUNCATED) result.truncated = true;
    return herr_t{0};
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, visit, &found);
  H5Eclear2(H5E_DEFAULT);
  throw Error(found.cause, found.truncated);
}

Handle::~Handle() {
  if (id_ < 0) return;
  const Lock lock;
  H5Idec_ref(id_);
}

void bound_metadata_cache(hid_t access) {
  constexpr std::size_t kBytes = 1 << 20;  // As stored; in memory an index is five times larger.
  H5AC_cache_config_t cache{};
  cache.version = H5AC__CURR_CACHE_CONFIG_VERSION;
  check(H5Pget_mdc_config(access, &cache));
  cache.set_initial_size = true;
  cache.initial_size = cache.min_size = cache.max_size = kBytes;
  check(H5Pset_mdc_config(access, &cache));
}

hid_t type_of(ValueType type) {
  const std::array types{H5T_NATIVE_FLOAT,  H5T_NATIVE_DOUBLE, H5T_NATIVE_UINT8,
                         H5T_NATIVE_UINT16, H5T_NATIVE_UINT32, H5T_NATIVE_UINT64};
  return types.at(static_cast<std::size_t>(type));
}

std::vector<hsize_t> sizes(std::span<const std::size_t> values) {
  return {values.begin(), values.end()};
}

Handle space_of(std::span<const std::size_t> shape) {
  return Handle(shape.empty() ? H5Screate(H5S_SCALAR)
                              : H5Screate_simple(shape.size(), sizes(shape).data(), nullptr));
}

std::vector<std::size_t> shape_of(hid_t dataset) {
  std::array<hsize_t, H5S_MAX_RANK> shape{};
  const int rank =
      check(H5Sget_simple_extent_dims(Handle(H5Dget_space(dataset)), shape.data(), nullptr));
  return {shape.begin(), shape.begin() + rank};
}

std::vector<std::string> member_names(hid_t group) {
  unsigned order = 0;  // Tools that copy a file may drop it.
  check(H5Pget_link_creation_order(Handle(H5Gget_create_plist(group)), &order));
  std::vector<std::string> names;
  check(H5Literate(group, order != 0 ? H5_INDEX_CRT_ORDER : H5_INDEX_NAME, H5_ITER_INC, nullptr,
                   collect_name<H5L_info_t>, &names));
  return names;
}

std::string text_attribute(hid_t object, const std::string& name) {
  const Handle attribute = open_attribute(object, name, H5T_STRING);
  if (attribute < 0 || value_count(attribute) != 1) return {};
  const Handle type(H5Aget_type(attribute));
  if (check(H5Tis_variable_str(type)) != 0) {
    char* stored = nullptr;
    check(H5Aread(attribute, type, &stored));
    std::string text = stored == nullptr ? "" : stored;
    H5free_memory(stored);
    return text;
  }
  std::string text(H5Tget_size(type), '\0');
  check(H5Aread(attribute, type, text.data()));
  text.resize(std::min(text.size(), text.find('\0')));
  return text;
}

std::vector<std::int64_t> integer_attribute(hid_t object, const std::string& name) {
  const Handle attribute = open_attribute(object, name, H5T_INTEGER);
  if (attribute < 0) return {};
  std::vector<std::int64_t> values(value_count(attribute));
  const bool is_signed = H5Tget_sign(Handle(H5Aget_type(attribute))) == H5T_SGN_2;
  if (!values.empty()) {  // An unsigned value keeps its bits: it may be a mask.
    check(H5Aread(attribute, is_signed ? H5T_NATIVE_INT64 : H5T_NATIVE_UINT64, values.data()));
  }
  return values;
}

std::vector<std::string> attribute_names(hid_t object) {
  std::vector<std::string> names;
  // In the library's native order: asked to sort a damaged table, HDF5 1.10 crashes.
  check(H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect_name<H5A_info_t>,
                    &names));
  std::sort(names.begin(), names.end());
  return names;
}

void put_attribute(hid_t object, const std::string& name, hid_t type,
                   std::span<const std::size_t> shape, const void* values) {
  const Handle attribute(
      H5Acreate2(object, name.c_str(), type, space_of(shape), H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(attribute, type, values));
}

void put_text(hid_t object, const std::string& name, std::string_view text, H5T_cset_t letters) {
  const Handle type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type, text.size() + 1));
  check(H5Tset_cset(type, letters));
  put_attribute(object, name, type, {}, std::string(text).c_str());
}

void put_integers(hid_t object, const std::string& name, hid_t type,
                  const std::vector<std::uint64_t>& values) {
  const Handle attribute(H5Acreate2(object, name.c_str(), type, space_of({{values.size()}}),
                                    H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(attribute, H5T_NATIVE_UINT64, values.data()));
}

void put_integer(hid_t object, const std::string& name, std::int32_t value) {
  put_attribute(object, name, H5T_NATIVE_INT32, {}, &value);
}

}  // namespace cutatlas::h5
