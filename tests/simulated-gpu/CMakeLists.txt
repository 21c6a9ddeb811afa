# A stand-in for libcuda.so.1 that interprets PTX. Test equipment: see docs/simulated-gpu.md.

if(NOT WARPLINE_FATBIN OR NOT WARPLINE_CUDA_INCLUDE)
  if(NOT WARPLINE_CUDA_ABSENT)
    set(WARPLINE_CUDA_ABSENT "cuda.h was not found")
  endif()
  add_test(NAME simulated_gpu COMMAND ${CMAKE_COMMAND} -E echo "Skipped: ${WARPLINE_CUDA_ABSENT}")
  set_tests_properties(simulated_gpu PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped")
  return()
endif()

add_library(simulated_gpu SHARED
  driver/entry_points.cpp
  driver/image.cpp
  driver/inspection.cpp
  driver/machine.cpp
  driver/settings.cpp
  ptx/arithmetic.cpp
  ptx/control.cpp
  ptx/conversions.cpp
  ptx/counts.cpp
  ptx/launch.cpp
  ptx/loads_and_stores.cpp
  ptx/memory.cpp
  ptx/parser.cpp)
target_include_directories(simulated_gpu PUBLIC .)
target_include_directories(simulated_gpu SYSTEM PUBLIC ${WARPLINE_CUDA_INCLUDE})
target_link_libraries(simulated_gpu PRIVATE Threads::Threads)
target_link_options(simulated_gpu PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(simulated_gpu PROPERTIES
  OUTPUT_NAME cuda SUFFIX .so.1 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/simulated-gpu)

# Fast in every kind of build, and only ever run where it was built. Registers are untyped and
# their integers wrap.
target_compile_options(simulated_gpu PRIVATE -O2 -ftree-vectorize -fno-sanitize=all
  -fno-strict-aliasing -fwrapv -fno-trapping-math -fno-semantic-interposition)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  target_compile_options(simulated_gpu PRIVATE -march=native)
endif()

# Linked to the stand-in, so the library finds it already loaded, even beside a real driver.
function(add_simulated_test name)
  add_executable(${name} checks/${name}.cpp)
  target_include_directories(${name} PRIVATE ../native)
  target_compile_options(${name} PRIVATE -O0)  # the time goes to the stand-in and to compiling
  target_link_libraries(${name} PRIVATE simulated_gpu Threads::Threads ${ARGN})
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E env --unset=CUDA_VISIBLE_DEVICES
    --unset=SIMULATED_GPU_REPORT SIMULATED_GPU_DEVICES=2
    LD_LIBRARY_PATH=$<TARGET_FILE_DIR:simulated_gpu> $<TARGET_FILE:${name}>)
endfunction()

add_simulated_test(batch_agreement_test warpline)
add_simulated_test(batch_counts_test warpline)
add_simulated_test(batch_launches_test warpline)
add_simulated_test(batch_paths_test warpline)
add_simulated_test(cuda_agreement_test warpline)
add_simulated_test(far_frames_test)
target_include_directories(far_frames_test PRIVATE ../../cuda ../../native/include ../../native/src)
target_compile_definitions(far_frames_test PRIVATE KERNELS="${WARPLINE_FATBIN}")
add_dependencies(far_frames_test cuda_kernels)
add_simulated_test(faulty_calls_test)
add_simulated_test(faulty_kernels_test)
add_simulated_test(injected_failures_test warpline)
add_simulated_test(instructions_test)
add_simulated_test(kernel_counts_test warpline)
add_simulated_test(settings_test warpline)
add_simulated_test(sweep_launches_test warpline)

# These call functions that the shared library keeps to itself, so they link its objects.
get_target_property(kernel_objects warpline SOURCES)
list(FILTER kernel_objects INCLUDE REGEX TARGET_OBJECTS)
foreach(name choice_test kernel_trials_test line_sums_test)
  add_simulated_test(${name} ${CMAKE_DL_LIBS})
  target_sources(${name} PRIVATE $<TARGET_OBJECTS:warpline> ${kernel_objects})
  target_include_directories(${name} PRIVATE ../../cuda ../../native/include ../../native/src)
  add_dependencies(${name} warpline)
endforeach()
target_compile_definitions(kernel_trials_test PRIVATE
  WARPLINE_PTX="${PROJECT_BINARY_DIR}/cuda/kernels.ptx")

foreach(name variants_test batch_test changing_inputs_test pruning_test)
  add_test(NAME cuda_${name} COMMAND ${CMAKE_COMMAND} -E env --unset=CUDA_VISIBLE_DEVICES
    SIMULATED_GPU_DEVICES=3 LD_LIBRARY_PATH=$<TARGET_FILE_DIR:simulated_gpu> $<TARGET_FILE:${name}> cuda)
endforeach()

add_test(NAME planted_faults_test COMMAND ${PROJECT_SOURCE_DIR}/tests/plant-faults --check)

add_test(NAME spills_test COMMAND ${CMAKE_COMMAND} -DREPORTS=${PROJECT_BINARY_DIR}/cuda
  "-DARCHITECTURES=${WARPLINE_BUILT_ARCHITECTURES}" -P ${CMAKE_CURRENT_SOURCE_DIR}/checks/spills.cmake)
