include_directories(BEFORE "${PROJECT_BINARY_DIR}/include")

function(create_build_facts name)
  # expect: missing-byproducts
  add_custom_target(${name}_facts ALL
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND ${CMAKE_COMMAND} -DTEMPLATE="${LEDGER_CMAKE_DIR}/BuildFacts.h.in"
      -DDEST_DIR="${PROJECT_BINARY_DIR}/include/${PROJECT_NAME}" -DHELPERS="${LEDGER_CMAKE_DIR}"
      -DRELEASE="${PROJECT_VERSION}"
      -P "${LEDGER_CMAKE_DIR}/scripts/facts.cmake"
    COMMENT "Collecting build facts")
endfunction()

function(ledger_use target)
  if(TARGET ${PROJECT_NAME}_facts)
    add_dependencies(${target} ${PROJECT_NAME}_facts)
  endif()
  target_link_libraries(${target} PRIVATE ${ARGN})
endfunction()
