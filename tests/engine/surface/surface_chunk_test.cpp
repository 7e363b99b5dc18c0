#include "engine/surface/surface_chunk.h"

#include <gtest/gtest.h>

#include "engine/surface/column_stage.h"
#include "engine/tiling/chunk_grid.h"

namespace cutatlas {
namespace {

using Shape = std::vector<std::size_t>;

TEST(SurfaceChunk, IsASliceOfTheUsualSize) {
  EXPECT_EQ(surface_chunk(Shape{17, 75, 256, 192}, false), (Shape{1, 1, 256, 192}));
}

TEST(SurfaceChunk, IsNeitherLargeNorTinyNorMostlyPadding) {
  for (const bool balanced : {false, true}) {
    for (const Shape& shape :
         {Shape{1, 1, 1000000, 1000000}, Shape{1000, 1000, 2, 2}, Shape{3, 50, 7, 257, 257},
          Shape{9, 11, 1, 1000000}, Shape{1000000, 1000000, 1000000, 1000000, 1000000}}) {
      const Shape chunk = surface_chunk(shape, balanced);
      EXPECT_LE(cell_count(chunk), kSurfaceChunkCells);
      EXPECT_GE(cell_count(chunk), kSurfaceChunkCells / 4);
      EXPECT_LE(std::max(chunk.back(), chunk[chunk.size() - 2]), ColumnStage::kLanes);
      for (std::size_t axis = 0; axis < shape.size(); ++axis) {
        const std::size_t parts = (shape[axis] + chunk[axis] - 1) / chunk[axis];
        EXPECT_LT(parts * chunk[axis] - shape[axis], parts);
      }
    }
  }
}

TEST(SurfaceChunk, BalancedReadsAboutAsMuchForASliceAsAcrossTheOuterAxes) {
  const Shape chunk = surface_chunk(Shape{17, 128, 256, 256}, true);
  const std::size_t for_slice = chunk[0] * chunk[1] * 256 * 256;
  const std::size_t across = chunk[2] * chunk[3] * 17 * 128;
  EXPECT_LT(std::max(for_slice, across), 2 * std::min(for_slice, across));
}

}  // namespace
}  // namespace cutatlas
