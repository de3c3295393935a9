find_package(GTest REQUIRED)
include(GoogleTest)

add_subdirectory(Tables)
add_subdirectory(Readers)
