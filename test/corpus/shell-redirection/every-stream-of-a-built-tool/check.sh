# A script must hand on the same arguments, bytes and failure as the shell.
# advice: the redirections are passed to sh or cmd.exe and work; a script does the same with no shell
# proof: tried 3.25, 4.4; bad/ fails on none
configure
build
printf '(--version)(-P)(-DX=1)(two words)(show)(say "hi")input\n\0\r\n' | cmp - "$BUILD/first.txt" || fail "other bytes"
contains second.err warning
contains both.txt input
contains both.txt warning
contains done.txt "all done"
if "$CMAKE" --build "$BUILD" --target failing; then fail "the failure was lost"; fi
