# cmake -DOUTPUT=file.cpp -DENTRIES="path=file;..." -P embed.cmake
# Writes the definition of embedded_files(); see io/system/embedded.h.
list(SORT ENTRIES)
set(rows "")
foreach(entry IN LISTS ENTRIES)
  string(REGEX MATCH "^([^=]*)=(.*)$" _ "${entry}")
  set(path "${CMAKE_MATCH_1}")
  file(SIZE "${CMAKE_MATCH_2}" size)
  file(READ "${CMAKE_MATCH_2}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND rows "      {\"${path}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"io/system/embedded.h\"
#pragma GCC diagnostic ignored \"-Woverlength-strings\"
std::span<const cutatlas::EmbeddedFile> cutatlas::embedded_files() {
  static constexpr EmbeddedFile kFiles[] = {\n${rows}  };
  return kFiles;
}
")
