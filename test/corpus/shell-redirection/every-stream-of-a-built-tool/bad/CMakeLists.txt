cmake_minimum_required(VERSION 3.16)
project(streams C)

add_executable(show show.c)
set(flags --version -P -DX=1 "two words")

function(run_show name)
  # expect: shell-redirection
  add_custom_command(
    OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/${name}.txt
    COMMAND show ${flags} $<TARGET_FILE_NAME:show> "say \"hi\"" < ${CMAKE_CURRENT_SOURCE_DIR}/in.txt > ${name}.txt 2> ${name}.err
    DEPENDS show in.txt
    VERBATIM)
endfunction()
run_show(first)
run_show(second)

# expect: shell-redirection
add_custom_target(streams ALL
  COMMAND show <${CMAKE_CURRENT_SOURCE_DIR}/in.txt >both.txt 2>&1 && echo all done > done.txt
  DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/first.txt ${CMAKE_CURRENT_BINARY_DIR}/second.txt)

# expect: shell-redirection
add_custom_target(failing COMMAND show fail > /dev/null VERBATIM)
