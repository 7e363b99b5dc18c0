// An HDF5 file driver over a file that we opened ourselves. It gives three things that the
// library's own driver cannot:
//  - a new HDF5 file laid over the old bytes, where a chunk that is already in place is not written
//    again, so that a resumed run rebuilds all metadata and needs no second copy of the data;
//  - the offset of each chunk as it is written, for the journal;
//  - failures of the disk that never reach the library, which does not survive them cleanly.
#pragma once

#include <cstdint>
#include <exception>

#include "io/atlas/hdf5.h"
#include "io/system/streaming_file.h"

namespace cutatlas {

// Shared between the driver and its owner. It must outlive the HDF5 file.
struct Storage {
  StreamingFile& file;
  std::uint64_t allocated = 0;  // The size that HDF5 means the file to have.
  std::uint64_t reached = 0;    // The end of the furthest write.

  std::exception_ptr failure;  // The first one. The owner looks after each call to the library.
  bool abandoned = false;      // Nothing more is written.

  // Set before a chunk is written: its bytes, and the offset at which they already lie, or 0.
  // Afterwards `chunk_offset` is where they lie now.
  const void* chunk = nullptr;
  std::uint64_t chunk_offset = 0;
};

// Sets the driver on a file access property list.
void use_storage(hid_t access, Storage& storage);

}  // namespace cutatlas
