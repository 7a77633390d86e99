cmake_minimum_required(VERSION 3.16)
project(tree_pointers LANGUAGES CXX)

option(TREE_POINTERS_WERROR "Treat compiler warnings as errors" OFF)
set(TREE_POINTERS_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The swipl.cmake of SWI-Prolog 9.0.4 does not work under pack_install, so ask swipl itself.
# The pack manager passes its own executable as SWIPL.
find_program(SWIPL swipl)
if(NOT SWIPL)
  message(FATAL_ERROR "swipl was not found: install SWI-Prolog, or pass -DSWIPL=/path/to/swipl")
endif()
execute_process(COMMAND "${SWIPL}" --dump-runtime-variables OUTPUT_VARIABLE swipl_variables)
foreach(name PLBASE PLARCH PLSOEXT)
  if(NOT swipl_variables MATCHES "${name}=\"([^\"]+)\"")
    message(FATAL_ERROR "${SWIPL} --dump-runtime-variables did not give ${name}")
  endif()
  set(${name} "${CMAKE_MATCH_1}")
endforeach()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cpp/*.cpp)
add_library(tree_pointers MODULE ${sources})
set_target_properties(tree_pointers PROPERTIES
  PREFIX "" SUFFIX ".${PLSOEXT}"
  CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(tree_pointers PRIVATE cpp)
target_include_directories(tree_pointers SYSTEM PRIVATE "${PLBASE}/include")
target_compile_options(tree_pointers PRIVATE -Wall -Wextra -Wconversion)

if(APPLE)
  target_link_options(tree_pointers PRIVATE -undefined dynamic_lookup)
else()
  # A step is a handful of calls into libswipl, so the jump through the PLT shows.
  target_compile_options(tree_pointers PRIVATE -fno-plt)
  # Live blobs point at this library's callbacks, so unloading must leave it mapped.
  target_link_options(tree_pointers PRIVATE -Wl,-z,nodelete)
endif()

if(TREE_POINTERS_WERROR)
  target_compile_options(tree_pointers PRIVATE -Werror)
endif()
if(TREE_POINTERS_SANITIZE)
  target_compile_options(tree_pointers PRIVATE
    -fsanitize=${TREE_POINTERS_SANITIZE} -fno-sanitize-recover=all -g -O1 -fno-omit-frame-pointer)
  target_compile_definitions(tree_pointers PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(tree_pointers PRIVATE -fsanitize=${TREE_POINTERS_SANITIZE})
endif()

install(TARGETS tree_pointers LIBRARY DESTINATION "${CMAKE_CURRENT_SOURCE_DIR}/lib/${PLARCH}")

# The pack manager runs this, in 9.0.4 before the library is installed.
enable_testing()
add_test(NAME smoke
  COMMAND "${SWIPL}" --no-packs -f none
          -p "foreign=$<TARGET_FILE_DIR:tree_pointers>"
          -p "library=${CMAKE_CURRENT_SOURCE_DIR}/prolog"
          -g smoke -t halt "${CMAKE_CURRENT_SOURCE_DIR}/test/smoke.pl")
