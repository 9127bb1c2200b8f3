/** Libraries and programs that a machine has without the project finding them, and that a target may be named like. */
const NAMES = `atomic bash blas bz2 c crypt crypto curl curses dl edit execinfo expat ffi gcc gcov gdi32 gfortran gmock gmp
  gomp gtest iconv intl jpeg lapack log lzma m ncurses nsl perl png pthread python readline resolv rt ruby sh socket
  sqlite3 ssl stdc++ tiff tinfo util uuid xml2 z zip zstd`;

export function isWellKnownSystemName(name: string): boolean {
  return NAMES.split(/\s+/).includes(name);
}
