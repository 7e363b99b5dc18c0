// Deflates one byte plane, by the quickest method that suits it.
#pragma once

#include <cstddef>

#include "engine/base/aligned_array.h"
#include "kernels/deflate/bit_writer.h"
#include "kernels/deflate/byte_plane.h"
#include "kernels/deflate/deflate_tokens.h"

namespace cutatlas {

// The planes of a smooth surface are unlike each other. The low ones are noise wherever the cells
// are not constant, and a general compressor spends most of its time searching them in vain.
// `row` is the likeliest distance of a repeat, and `tokens` is scratch space.
// `noisy_planes` counts those of the chunk that were stored as they are.
void deflate_plane(const BytePlane& plane, std::size_t row, AlignedArray<DeflateToken>& tokens,
                   std::size_t& noisy_planes, BitWriter& out);

}  // namespace cutatlas
