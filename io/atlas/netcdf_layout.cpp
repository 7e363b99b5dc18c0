#include "io/atlas/netcdf_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>

#include "engine/base/words.h"
#include "engine/tiling/value_type.h"
#include "io/atlas/atlas_format.h"

namespace cutatlas {
namespace {

constexpr std::size_t kAxisChunkCells = 1 << 16;

std::string name_of_labels(const Dimension& dimension) {
  return dimension.is_category ? dimension.name : dimension.name + "_name";
}

// Labels have a dimension of their own along their bytes, no longer than they need: xarray works
// its length out anew when it saves them.
std::string name_of_width(const Dimension& dimension) {
  return dimension.name == "limit" ? "name_length" : name_of_labels(dimension) + "_length";
}

std::size_t width_of_labels(const Dimension& dimension) {
  std::size_t width = 1;
  for (const std::string& label : dimension.labels) width = std::max(width, label.size());
  return width;
}

void put_descriptions(hid_t dataset, const std::string& long_name, const std::string& unit) {
  h5::put_text(dataset, "long_name", long_name);
  if (!unit.empty()) h5::put_text(dataset, "units", unit);
}

// An empty meaning stands for a bit that is not used.
void put_flags(hid_t dataset, const ArraySpec& spec) {
  std::vector<std::uint64_t> codes;
  std::vector<std::string> meanings;
  for (std::size_t i = 0; i < spec.flag_meanings.size(); ++i) {
    if (spec.flag_meanings[i].empty()) continue;
    codes.push_back(spec.is_mask ? std::uint64_t{1} << i : i);
    meanings.push_back(spec.flag_meanings[i]);
  }
  if (codes.empty()) return;
  h5::put_integers(dataset, spec.is_mask ? "flag_masks" : "flag_values", h5::type_of(spec.type),
                   codes);
  h5::put_text(dataset, "flag_meanings", join(meanings, " "));
}

// The dimension-scale attributes are written here, each once. The high-level library rewrites them
// at every attachment, with uninitialised padding, so that two runs would differ.
class Layout {
 public:
  explicit Layout(hid_t file) : file_(file) {}

  void add_dimension(const Dimension& dimension);
  void add_bare_dimension(const std::string& name, std::size_t length);
  void add_labels(const Dimension& dimension);
  h5::Handle add_array(const PlannedArray& array, bool deflate);
  void list_users();

 private:
  struct User {  // As HDF5 defines an entry of REFERENCE_LIST.
    hobj_ref_t dataset;
    std::int64_t axis;  // Of this the file keeps 32 bits; the rest fills the padding.
  };
  struct Scale {
    h5::Handle dataset;
    std::uint64_t id = 0;
    bool has_labels = false;
    std::vector<User> users;
  };

  h5::Handle create(const std::string& name, hid_t type, const std::vector<std::size_t>& shape,
                    hid_t properties) const {
    return h5::Handle(H5Dcreate2(file_, name.c_str(), type, h5::space_of(shape), H5P_DEFAULT,
                                 properties, H5P_DEFAULT));
  }
  h5::Handle create_filled(const std::string& name, hid_t type,
                           const std::vector<std::size_t>& shape, const void* values) const;
  h5::Handle create_labels(const Dimension& dimension) const;
  hobj_ref_t reference_to(const std::string& name) const;
  void add_scale(const std::string& name, h5::Handle dataset, const std::string& scale_name);
  void attach(hid_t dataset, const std::string& name, const std::vector<std::string>& dimensions);

  hid_t file_;
  std::map<std::string, Scale> scales_;
};

// In chunks, because only chunks can have a checksum.
h5::Handle Layout::create_filled(const std::string& name, hid_t type,
                                 const std::vector<std::size_t>& shape, const void* values) const {
  const h5::Handle properties = dataset_properties();
  h5::check(
      H5Pset_chunk(properties, shape.size(), h5::sizes(run_chunk(shape, kAxisChunkCells)).data()));
  h5::check(H5Pset_fletcher32(properties));
  h5::Handle dataset = create(name, type, shape, properties);
  h5::check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
  return dataset;
}

hobj_ref_t Layout::reference_to(const std::string& name) const {
  hobj_ref_t reference = 0;
  h5::check(H5Rcreate(&reference, file_, name.c_str(), H5R_OBJECT, -1));
  return reference;
}

void Layout::add_scale(const std::string& name, h5::Handle dataset, const std::string& scale_name) {
  const std::uint64_t id = scales_.size();
  h5::put_text(dataset, "CLASS", "DIMENSION_SCALE", H5T_CSET_ASCII);
  h5::put_text(dataset, "NAME", scale_name, H5T_CSET_ASCII);
  h5::put_integer(dataset, "_Netcdf4Dimid", static_cast<std::int32_t>(id));
  scales_[name] = {std::move(dataset), id};
}

void Layout::add_bare_dimension(const std::string& name, std::size_t length) {
  add_scale(name, create(name, H5T_IEEE_F32BE, {length}, dataset_properties()),
            fmt::format("{}{:10}", kBareDimension, length));
}

void Layout::add_dimension(const Dimension& dimension) {
  const auto& [name, long_name, unit, values, labels, is_category] = dimension;
  if (is_category) return add_scale(name, create_labels(dimension), name);
  if (values.empty()) return add_bare_dimension(name, labels.size());
  add_scale(name, create_filled(name, H5T_NATIVE_DOUBLE, {values.size()}, values.data()), name);
  const Scale& scale = scales_.at(name);
  h5::put_integers(scale.dataset, "_Netcdf4Coordinates", H5T_NATIVE_INT32, {scale.id});
  put_descriptions(scale.dataset, long_name, unit);
}

// As rows of single characters: netCDF 4.9.0 crashes on an array of longer strings.
h5::Handle Layout::create_labels(const Dimension& dimension) const {
  const std::size_t width = width_of_labels(dimension);
  std::string letters;
  for (const std::string& label : dimension.labels) {
    letters.append(label).append(width - label.size(), '\0');
  }
  h5::Handle dataset = create_filled(name_of_labels(dimension), H5T_C_S1,
                                     {dimension.labels.size(), width}, letters.data());
  put_descriptions(dataset, dimension.long_name + ", by name", "");
  h5::put_text(dataset, "_Encoding", "utf-8");
  return dataset;
}

void Layout::add_labels(const Dimension& dimension) {
  const std::string width = name_of_width(dimension);
  add_bare_dimension(width, width_of_labels(dimension));
  Scale& scale = scales_.at(dimension.name);
  if (dimension.is_category) {  // A scale can have no scales, so netCDF goes by its own numbers.
    return h5::put_integers(scale.dataset, "_Netcdf4Coordinates", H5T_NATIVE_INT32,
                            {scale.id, scales_.at(width).id});
  }
  attach(create_labels(dimension), name_of_labels(dimension), {dimension.name, width});
  scale.has_labels = true;
}

void Layout::attach(hid_t dataset, const std::string& name,
                    const std::vector<std::string>& dimensions) {
  std::vector<hobj_ref_t> references(dimensions.size());
  std::vector<hvl_t> lists;
  std::vector<std::uint64_t> ids;
  for (std::size_t axis = 0; axis < dimensions.size(); ++axis) {
    Scale& scale = scales_.at(dimensions[axis]);
    scale.users.push_back({reference_to(name), static_cast<std::int64_t>(axis)});
    references[axis] = reference_to(dimensions[axis]);
    lists.push_back({1, &references[axis]});
    ids.push_back(scale.id);
  }
  h5::put_attribute(dataset, "DIMENSION_LIST", h5::Handle(H5Tvlen_create(H5T_STD_REF_OBJ)),
                    {{lists.size()}}, lists.data());
  h5::put_integers(dataset, "_Netcdf4Coordinates", H5T_NATIVE_INT32, ids);
}

h5::Handle Layout::add_array(const PlannedArray& array, bool deflate) {
  const ArraySpec& spec = array.spec;
  const hid_t type = h5::type_of(spec.type);
  const h5::Handle properties = dataset_properties();
  h5::check(H5Pset_chunk(properties, spec.chunk.size(), h5::sizes(spec.chunk).data()));
  if (deflate) h5::check(H5Pset_shuffle(properties));
  h5::check(deflate ? H5Pset_deflate(properties, 1) : H5Pset_fletcher32(properties));
  const double missing = std::numeric_limits<double>::quiet_NaN();
  if (is_floating(spec.type)) h5::check(H5Pset_fill_value(properties, H5T_NATIVE_DOUBLE, &missing));

  h5::Handle dataset = create(spec.name, type, array.chunks.shape(), properties);
  attach(dataset, spec.name, spec.dimensions);
  if (is_floating(spec.type)) {  // On an integer it would make xarray turn it into a float.
    with_cell_type(spec.type, [&](auto zero) {
      const auto fill = std::numeric_limits<decltype(zero)>::quiet_NaN();
      h5::put_attribute(dataset, "_FillValue", type, {{1}}, &fill);
    });
  }
  put_descriptions(dataset, spec.long_name, spec.unit);
  put_flags(dataset, spec);
  std::vector<std::string> labels;
  for (const std::string& dimension : spec.dimensions) {
    if (scales_.at(dimension).has_labels) labels.push_back(dimension + "_name");
  }
  if (!labels.empty()) h5::put_text(dataset, "coordinates", join(labels, " "));
  for (const auto& [name, text] : spec.attributes) h5::put_text(dataset, name, text);
  return dataset;
}

void Layout::list_users() {
  const h5::Handle type(H5Tcreate(H5T_COMPOUND, sizeof(User)));
  h5::check(H5Tinsert(type, "dataset", offsetof(User, dataset), H5T_STD_REF_OBJ));
  h5::check(H5Tinsert(type, "dimension", offsetof(User, axis), H5T_STD_I32LE));
  for (const auto& [name, scale] : scales_) {
    if (scale.users.empty()) continue;
    h5::put_attribute(scale.dataset, "REFERENCE_LIST", type, {{scale.users.size()}},
                      scale.users.data());
  }
}

}  // namespace

h5::Handle dataset_properties() {
  h5::Handle properties(H5Pcreate(H5P_DATASET_CREATE));
  h5::check(H5Pset_obj_track_times(properties, false));
  h5::check(H5Pset_attr_creation_order(properties, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
  return properties;
}

std::vector<h5::Handle> lay_out(hid_t file, const AtlasPlan& plan) {
  Layout layout(file);
  for (const Dimension& dimension : plan.dimensions()) layout.add_dimension(dimension);
  for (const Dimension& dimension : plan.dimensions()) {
    if (!dimension.labels.empty()) layout.add_labels(dimension);
  }
  std::vector<h5::Handle> datasets;
  for (const PlannedArray& array : plan.arrays()) {
    datasets.push_back(layout.add_array(array, plan.model().job().output.deflate));
  }
  layout.list_users();
  return datasets;
}

}  // namespace cutatlas
