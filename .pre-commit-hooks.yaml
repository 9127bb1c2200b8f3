- id: cmlint
  name: cmake-lint (build graph)
  description: Finds the bugs that make a CMake build fail on a clean checkout, race under -j, or go stale.
  # cmakelang owns the command and the hook id "cmake-lint".
  entry: cmlint
  language: node
  # One run for the whole project, on every commit: deleting a source or adding an #include can break a build too.
  pass_filenames: false
  always_run: true
- id: cmlint-quick
  name: cmake-lint (changed files)
  description: Checks only the changed CMake files.
  entry: cmlint --quick
  language: node
  files: (^|/)CMakeLists\.txt$|\.cmake$
  # Each process would run the whole project again.
  require_serial: true
