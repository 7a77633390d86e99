# Finds the SWI-Prolog to build for, and sets SWIPL, PLARCH, PLSOEXT, PLVERSION (90004),
# swipl_version (9.0.4) and swipl_includes.
#
# The package file of SWI-Prolog 9.0.4 does not work under pack_install, so this asks swipl itself.
# Only SWIPL is cached, which the pack manager and the scripts always pass: all else follows it.

find_program(SWIPL NAMES "$ENV{SWIPL}" swipl)
if(NOT SWIPL)
  message(FATAL_ERROR "swipl was not found: install SWI-Prolog, or pass -DSWIPL=/path/to/swipl")
endif()

# The pack manager passes its own executable, and one with a window does not print to a pipe.
string(REGEX REPLACE "swipl-win(\\.exe)?$" "swipl\\1" SWIPL "${SWIPL}")
execute_process(COMMAND "${SWIPL}" --dump-runtime-variables OUTPUT_VARIABLE swipl_variables)
foreach(name PLBASE PLARCH PLSOEXT PLVERSION)
  if(NOT swipl_variables MATCHES "${name}=\"([^\"]+)\"")
    message(FATAL_ERROR "${SWIPL} --dump-runtime-variables did not give ${name}")
  endif()
  set(${name} "${CMAKE_MATCH_1}")
endforeach()

math(EXPR major "${PLVERSION} / 10000")
math(EXPR minor "${PLVERSION} / 100 % 100")
math(EXPR patch "${PLVERSION} % 100")
set(swipl_version "${major}.${minor}.${patch}")
if(swipl_version VERSION_LESS 9.0.4)
  message(FATAL_ERROR "${SWIPL} is version ${swipl_version}, and the pack needs 9.0.4 or later")
endif()

# The macOS bundle has headers in its framework, two levels above the home.
set(swipl_includes)
foreach(header SWI-Prolog.h SWI-cpp2.h)
  find_path(found ${header} PATHS "${PLBASE}/include" "${PLBASE}/../../Headers"
            NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  if(NOT found)
    message(FATAL_ERROR "The SWI-Prolog in ${PLBASE} was installed without ${header}")
  endif()
  list(APPEND swipl_includes "${found}")
  unset(found CACHE)
endforeach()
list(REMOVE_DUPLICATES swipl_includes)

function(find_swipl_library result)
  find_file(found NAMES libswipl.dll.a libswipl.dll PATHS "${PLBASE}/lib" "${PLBASE}/bin"
            NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  if(NOT found)
    message(FATAL_ERROR "The SWI-Prolog in ${PLBASE} was installed without libswipl.dll")
  endif()
  set(${result} "${found}" PARENT_SCOPE)
  unset(found CACHE)
endfunction()
