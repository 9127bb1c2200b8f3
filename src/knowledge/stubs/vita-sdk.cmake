# VitaSDK. The names of the targets that pack a program differ between its releases.
cmake_lint_gap(COMMANDS vita_ VARIABLES vita)
include_guard(GLOBAL)

function(vita_create_self image program)
  cmake_lint_gap(TARGETS "${image}" "${program}.velf" "${program}-velf" PATHS "${image}" "${image}.out" "${program}.velf")
endfunction()

function(vita_create_vpk package)
  cmake_lint_gap(TARGETS "${package}" PATHS "${package}" "${package}.out" "${package}_param.sfo")
endfunction()

function(vita_create_stubs folder)
  cmake_lint_gap(TARGETS "${folder}" lib PATHS "${folder}" "${folder}.yml")
endfunction()
