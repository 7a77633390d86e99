cmake_minimum_required(VERSION 3.16)
project(tree_pointers LANGUAGES CXX)

option(TREE_POINTERS_ICONV "Use iconv for the encodings that are not built in" ON)
option(TREE_POINTERS_WERROR "Treat compiler warnings as errors" OFF)
set(TREE_POINTERS_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined")

if(MSVC)
  message(FATAL_ERROR "tree_pointers needs GCC or Clang. On Windows use MinGW, as SWI-Prolog does.")
endif()
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/swipl.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cpp/*.cpp)
# Loading refuses a library whose stamp is not that of the sources beside it.
set(stamp "${CMAKE_CURRENT_BINARY_DIR}/stamp.cpp")
add_custom_target(stamp VERBATIM BYPRODUCTS "${stamp}"
  COMMAND "${SWIPL}" --no-packs -f none -g write_stamp -t halt
          "${CMAKE_CURRENT_SOURCE_DIR}/prolog/tree_pointers/private/sources.pl"
          -- "${CMAKE_CURRENT_SOURCE_DIR}" "${stamp}")
add_library(tree_pointers MODULE ${sources} "${stamp}")
add_dependencies(tree_pointers stamp)
set_target_properties(tree_pointers PROPERTIES
  PREFIX "" SUFFIX ".${PLSOEXT}"
  CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(tree_pointers PRIVATE cpp)
# In Clang, unlike GCC, -Wconversion would take in the changes of sign.
target_compile_options(tree_pointers PRIVATE -Wall -Wextra -Wconversion -Wno-sign-conversion)
target_link_libraries(tree_pointers PRIVATE ${CMAKE_DL_LIBS})

# The other files compile alike for every version of Prolog, so a compiler cache can share them.
# The definition makes these compile again after an upgrade, whose headers may have old dates.
file(GLOB_RECURSE swipl_sources cpp/swipl/*.cpp)
list(TRANSFORM swipl_includes PREPEND -isystem)
set_source_files_properties(${swipl_sources} PROPERTIES
  COMPILE_OPTIONS "${swipl_includes}" COMPILE_DEFINITIONS "TREE_POINTERS_PLVERSION=${PLVERSION}")

if(WIN32)
  find_swipl_library(swipl_library)
  # The compiler's own runtime is not on the path of every Prolog.
  target_link_libraries(tree_pointers PRIVATE "${swipl_library}" -static)
elseif(APPLE)
  target_link_options(tree_pointers PRIVATE LINKER:-undefined,dynamic_lookup)
else()
  # A step is a handful of calls into libswipl, so the jump through the PLT shows.
  target_compile_options(tree_pointers PRIVATE -fno-plt)
endif()

if(TREE_POINTERS_ICONV)
  find_package(Iconv)
endif()
if(TREE_POINTERS_ICONV AND Iconv_FOUND)
  target_link_libraries(tree_pointers PRIVATE Iconv::Iconv)
  target_compile_definitions(tree_pointers PRIVATE TREE_POINTERS_HAS_ICONV)
endif()

if(TREE_POINTERS_WERROR)
  target_compile_options(tree_pointers PRIVATE -Werror)
endif()
if(TREE_POINTERS_SANITIZE)
  target_compile_options(tree_pointers PRIVATE
    -fsanitize=${TREE_POINTERS_SANITIZE} -fno-sanitize-recover=all -g1 -O1 -fno-omit-frame-pointer)
  target_compile_definitions(tree_pointers PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(tree_pointers PRIVATE -fsanitize=${TREE_POINTERS_SANITIZE})
endif()

# The pack manager runs make without -j, so the default target runs it again with one.
if(CMAKE_GENERATOR MATCHES "Makefiles")
  cmake_host_system_information(RESULT jobs QUERY NUMBER_OF_LOGICAL_CORES)
  if("$ENV{CMAKE_BUILD_PARALLEL_LEVEL}" GREATER 0)
    set(jobs "$ENV{CMAKE_BUILD_PARALLEL_LEVEL}")
  endif()
  set_target_properties(tree_pointers PROPERTIES EXCLUDE_FROM_ALL ON)
  add_custom_target(in_parallel ALL VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MAKELEVEL
            "${CMAKE_COMMAND}" --build . --target tree_pointers --parallel ${jobs})
endif()

# Each release has its own directory, so the saved states of an earlier one keep their library.
file(STRINGS pack.pl release REGEX "^version")
string(REGEX MATCH "[0-9.]+[0-9]" release "${release}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS pack.pl)
install(PROGRAMS "$<TARGET_FILE:tree_pointers>"
        DESTINATION "${CMAKE_CURRENT_SOURCE_DIR}/lib/${PLARCH}/${swipl_version}/${release}")

# Only for speed: where this fails, the pack loads its Prolog files from their source.
foreach(optimise "" -O)
  install(CODE "execute_process(COMMAND [[${SWIPL}]] ${optimise} --no-packs -f none
                                        -g make_quick_load -t halt
                                        [[${CMAKE_CURRENT_SOURCE_DIR}/cmake/quick_load.pl]]
                                TIMEOUT 120)")
endforeach()

# The pack manager runs this, in 9.0.4 before the library is installed.
enable_testing()
add_test(NAME smoke
  COMMAND "${SWIPL}" --no-packs -f none
          -p "foreign=$<TARGET_FILE_DIR:tree_pointers>"
          -p "library=${CMAKE_CURRENT_SOURCE_DIR}/prolog"
          -g smoke -t halt "${CMAKE_CURRENT_SOURCE_DIR}/test/smoke.pl")
