# A pattern that is meant for build folders also covers a source, which a checkout then lacks.
# symptom: Cannot find source file
git -C "$SRC" init -q
git -C "$SRC" clean -qfX
configure
build
