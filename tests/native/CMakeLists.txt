function(add_native_test name)
  add_executable(${name} ${name}.cpp ${ARGN})
  target_link_libraries(${name} PRIVATE warpline Threads::Threads)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

add_native_test(agreement_test)
add_native_test(variants_test)
add_native_test(measures_test)
add_native_test(pruning_test)
add_native_test(pruning_cells_test)
add_native_test(pruning_margins_test)
add_native_test(pruning_resources_test)
add_native_test(batch_test)
add_native_test(sliding_test)
add_native_test(changing_inputs_test)
add_native_test(resources_test)
add_native_test(processors_test ${PROJECT_SOURCE_DIR}/native/src/cpu/processors.cpp)
target_include_directories(processors_test PRIVATE ${PROJECT_SOURCE_DIR}/native/src)

# It is compiled with the header of release 0.1.0, which must never be edited.
add_library(current_layout OBJECT released/layout.cpp)
target_compile_definitions(current_layout PRIVATE LAYOUT=currentLayout)
target_include_directories(current_layout PRIVATE ${PROJECT_SOURCE_DIR}/native/include)
add_native_test(released_abi_test released/layout.cpp $<TARGET_OBJECTS:current_layout>)
target_compile_definitions(released_abi_test PRIVATE LAYOUT=releasedLayout)
target_include_directories(released_abi_test BEFORE PRIVATE released/0.1.0)

# For tests that need what the shared library keeps to itself.
function(add_internal_test name)
  get_target_property(kernel_objects warpline SOURCES)
  list(FILTER kernel_objects INCLUDE REGEX TARGET_OBJECTS)
  add_executable(${name} ${name}.cpp $<TARGET_OBJECTS:warpline> ${kernel_objects})
  add_dependencies(${name} warpline)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/native/include
    ${PROJECT_SOURCE_DIR}/native/src)
  target_link_libraries(${name} PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

add_internal_test(abi_test)  # It replaces operator new.
add_internal_test(cheap_bound_test)

function(add_exports_test name library allowed)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DOBJDUMP=${CMAKE_OBJDUMP}
    -DLIBRARY=${library} -DALLOWED=${allowed} -DOWN_RUNTIME=${WARPLINE_OWN_RUNTIME}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/exports.cmake)
endfunction()

if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT WARPLINE_SANITIZE)
  add_exports_test(exports_test $<TARGET_FILE:warpline> "^warpline_")
  # Maven names the folder of the JNI library that it builds.
  if(WARPLINE_BINDINGS)
    add_exports_test(jni_exports_test ${WARPLINE_BINDINGS}/libjniwarpline.so "^(Java|JNI)_")
  endif()
endif()

add_test(NAME layers_test COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
  -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake)
add_test(NAME layers_self_test COMMAND ${CMAKE_COMMAND} -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/layers
  -P ${CMAKE_CURRENT_SOURCE_DIR}/layers_self_test.cmake)
