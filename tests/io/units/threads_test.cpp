#include "io/units/threads.h"

#include <gtest/gtest.h>

namespace cutatlas {
namespace {

TEST(Threads, GiveTheirSizesAndTapDrills) {
  struct Case {
    const char* typed;
    const char* name;
    double diameter, pitch, drill;
  };
  const Case cases[] = {{"M10", "M10", 10, 1.5, 8.5},
                        {"m8 x 1.25", "M8", 8, 1.25, 6.8},
                        {"М10×1,25-6H", "M10x1.25", 10, 1.25, 8.8},
                        {"M6x0.75 LH", "M6x0.75", 6, 0.75, 5.2},
                        {"1/4-20", "1/4-20 UNC", 6.35, 1.27, 5.1054},
                        {"1/4\" UNF", "1/4-28 UNF", 6.35, 25.4 / 28, 5.4102},
                        {"#10-32 UNF-2B", "#10-32 UNF", 4.826, 25.4 / 32, 4.0386},
                        {"1-8", "1-8 UNC", 25.4, 3.175, 22.225},
                        {"1-64", "#1-64 UNC", 1.8542, 25.4 / 64, 1.5113},
                        {"1-1/4-7", "1 1/4-7 UNC", 31.75, 25.4 / 7, 28.178125}};
  for (const Case& one : cases) {
    const Thread thread = find_thread(one.typed).value_or(Thread{});
    EXPECT_EQ(thread.name, one.name) << one.typed;
    EXPECT_DOUBLE_EQ(thread.diameter, one.diameter) << one.typed;
    EXPECT_DOUBLE_EQ(thread.pitch, one.pitch) << one.typed;
    EXPECT_DOUBLE_EQ(thread.tap_drill.diameter, one.drill) << one.typed;
    EXPECT_EQ(thread_of(one.diameter, one.pitch).value_or(Thread{}).name, one.name);
  }
}

TEST(Threads, RefuseWhatNoStandardHas) {
  for (const char* text :
       {"", "M", "M9.5", "M10x15", "M10x2", "M10x", "1/4-21", "1/4-18 NPT", "10", "Mnan"}) {
    EXPECT_FALSE(find_thread(text)) << text;
  }
}

}  // namespace
}  // namespace cutatlas
