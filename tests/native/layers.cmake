# Fails unless the #includes of native/src and cuda under ROOT point down through the layers.
#
# A file may include its own folder and any lower layer. Folders on one line share a layer, and may
# not include each other. A folder that is not listed here is an error.
cmake_minimum_required(VERSION 3.18)

set(layers_from_the_bottom
  "base model"
  "measures"
  "problem"
  "cuda"
  "cpu gpu"
  "solve"
  "batch"
  "sliding"
  "api")

set(level 0)
foreach(layer IN LISTS layers_from_the_bottom)
  string(REPLACE " " ";" folders "${layer}")
  foreach(folder IN LISTS folders)
    set(level_of_${folder} ${level})
  endforeach()
  math(EXPR level "${level} + 1")
endforeach()

set(sources "")
foreach(extension h cpp cu cuh)
  file(GLOB_RECURSE found RELATIVE ${ROOT}
       ${ROOT}/native/src/*.${extension} ${ROOT}/cuda/*.${extension})
  list(APPEND sources ${found})
endforeach()
if(NOT sources)
  message(FATAL_ERROR "there are no sources under '${ROOT}'")
endif()

foreach(source IN LISTS sources)
  string(REGEX REPLACE "^native/src/" "" name ${source})
  get_filename_component(from ${name} DIRECTORY)
  if(NOT DEFINED level_of_${from})
    message(SEND_ERROR "unknown folder: ${source}")
    continue()
  endif()
  # The project's own headers are those in quotes, and any that is found in one of its folders.
  file(STRINGS ${ROOT}/${source} lines REGEX "^[ \t]*#[ \t]*include")
  foreach(line IN LISTS lines)
    if(NOT line MATCHES "include[ \t]*([\"<])([^\">]+)")
      continue()
    endif()
    set(header ${CMAKE_MATCH_2})
    get_filename_component(to ${header} DIRECTORY)
    if(to STREQUAL "" AND EXISTS ${ROOT}/cuda/${header})
      set(to cuda)
    elseif(header STREQUAL "warpline.h" OR
           (CMAKE_MATCH_1 STREQUAL "<" AND NOT EXISTS ${ROOT}/native/src/${header}))
      continue()
    endif()
    if(NOT DEFINED level_of_${to})
      message(SEND_ERROR "unknown folder: ${source} includes ${header}")
    elseif(NOT to STREQUAL from AND NOT level_of_${to} LESS level_of_${from})
      message(SEND_ERROR "not downward: ${source} includes ${header}")
    endif()
  endforeach()
endforeach()
