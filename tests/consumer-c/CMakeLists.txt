# A C project outside the build, which finds an installed Warpline.
cmake_minimum_required(VERSION 3.18)
project(consumer C)

find_package(warpline 0.1 REQUIRED)
add_executable(consumer consumer.c)
target_link_libraries(consumer PRIVATE warpline::warpline)
target_compile_definitions(consumer PRIVATE PACKAGE_VERSION="${warpline_VERSION}")
target_compile_options(consumer PRIVATE -std=c99 -Wall -Wextra -Wpedantic -Werror)

enable_testing()
add_test(NAME consumer COMMAND consumer)
