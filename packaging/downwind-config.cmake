# find_package(downwind) gives downwind::downwind for C and C++. In a Fortran project it also gives downwind::fortran,
# which compiles the modules with the host's own compiler.
get_filename_component(downwind_PREFIX "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

if(NOT TARGET downwind::downwind)
  add_library(downwind::downwind SHARED IMPORTED)
  set_target_properties(downwind::downwind PROPERTIES
    IMPORTED_LOCATION "${downwind_PREFIX}/lib/libdownwind.so.0"
    INTERFACE_INCLUDE_DIRECTORIES "${downwind_PREFIX}/include")
endif()

if(CMAKE_Fortran_COMPILER_LOADED AND NOT TARGET downwind_fortran)
  add_library(downwind_fortran STATIC
    "${downwind_PREFIX}/share/downwind/downwind.f90" "${downwind_PREFIX}/share/downwind/downwind_alya.f90")
  set_target_properties(downwind_fortran PROPERTIES
    Fortran_MODULE_DIRECTORY "${CMAKE_BINARY_DIR}/downwind_modules" POSITION_INDEPENDENT_CODE ON)
  target_include_directories(downwind_fortran PUBLIC "${CMAKE_BINARY_DIR}/downwind_modules")
  target_link_libraries(downwind_fortran PUBLIC downwind::downwind)
  add_library(downwind::fortran ALIAS downwind_fortran)
endif()
