# No -march=native and no -ffast-math: one binary serves every CPU, and NaN has a meaning.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-fno-math-errno -ffp-contract=off -ffunction-sections -fdata-sections
  -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # g++ 12 warns falsely about "text" + std::string (GCC bug 105329).
  add_compile_options(-Wno-restrict)
  if(CUTATLAS_UNITY)
    # It takes the sources that a unity build includes for headers.
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
  endif()
endif()
if(CUTATLAS_WERROR)
  add_compile_options(-Werror)
endif()
add_link_options(LINKER:--as-needed LINKER:--gc-sections)
