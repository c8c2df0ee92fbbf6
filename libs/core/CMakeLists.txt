find_package(ICU REQUIRED COMPONENTS uc)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

polyrun_add_library(
  core
  src/budget.cpp
  src/correction.cpp
  src/encoding.cpp
  src/explain.cpp
  src/files.cpp
  src/fill.cpp
  src/foreign_words.cpp
  src/frontend.cpp
  src/icu/characters.cpp
  src/icu/converters.cpp
  src/io.cpp
  src/json.cpp
  src/name_table.cpp
  src/number_text.cpp
  src/os/descriptor_io.cpp
  src/os/paths.cpp
  src/os/read_file.cpp
  src/os/write_file.cpp
  src/plain_letters.cpp
  src/registry.cpp
  src/render.cpp
  src/sniffing.cpp
  src/snippet.cpp
  src/source.cpp
  src/unicode.cpp
  src/value.cpp
  src/variables.cpp
  src/view.cpp
  src/warning_queue.cpp
  src/wording.cpp
  src/workspace.cpp)

polyrun_link_dependency(polyrun_core SHARED ICU::uc ARCHIVES icuuc icudata)
polyrun_use_headers(polyrun_core fmt::fmt-header-only nlohmann_json::nlohmann_json)
