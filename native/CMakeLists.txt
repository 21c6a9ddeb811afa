set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
include_directories(include src ../cuda)
# A dispatch that misses an enumerator would run some other case.
add_compile_options(-Werror=switch)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "kernels\\.cpp$")
add_library(warpline SHARED ${sources})
add_library(warpline::warpline ALIAS warpline)
target_include_directories(warpline INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(warpline PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
set_target_properties(warpline PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Most of these files take longer to read their headers than to compile, so they are built together.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set_target_properties(warpline PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24)
endif()

set_source_files_properties(src/api/abi.cpp PROPERTIES
  COMPILE_DEFINITIONS "WARPLINE_VERSION=\"${PROJECT_VERSION}\"")

if(WARPLINE_FATBIN)
  add_dependencies(warpline cuda_kernels)
  set_source_files_properties(src/gpu/image.cpp PROPERTIES
    OBJECT_DEPENDS ${WARPLINE_FATBIN}
    COMPILE_DEFINITIONS "WARPLINE_FATBIN=\"${WARPLINE_FATBIN}\";${WARPLINE_IMAGE_FACTS}")
else()
  set_source_files_properties(src/gpu/image.cpp PROPERTIES
    COMPILE_DEFINITIONS "WARPLINE_CUDA_ABSENT=\"${WARPLINE_CUDA_ABSENT}\"")
endif()

# One source, built per instruction set; instruction_sets.cpp chooses at run time.
function(add_cpu_kernels isa)
  add_library(kernels_${isa} OBJECT src/cpu/kernels.cpp src/cpu/lane_kernels.cpp
    src/cpu/stretch_kernels.cpp)
  target_compile_definitions(kernels_${isa} PRIVATE WARPLINE_ISA=${isa})
  # The loops are unrolled and vectorised by hand, so -O3 would only take longer to build.
  target_compile_options(kernels_${isa} PRIVATE ${ARGN})
  if(NOT WARPLINE_SANITIZE)
    target_compile_options(kernels_${isa} PRIVATE $<$<CONFIG:Release>:-O2>)
  elseif(WARPLINE_SANITIZE MATCHES address)
    # Checking each inlined reference takes minutes to compile. Bounds and arithmetic stay checked.
    target_compile_options(kernels_${isa} PRIVATE -fno-sanitize-address-use-after-scope
      -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
  endif()
  target_sources(warpline PRIVATE $<TARGET_OBJECTS:kernels_${isa}>)
endfunction()

add_cpu_kernels(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  add_cpu_kernels(avx2 -mavx2 -mfma)
  add_cpu_kernels(avx512 -mavx512f -mavx512dq -mavx512bw -mavx512vl -mfma)
endif()

include(cmake/isolate.cmake)
include(cmake/install.cmake)
