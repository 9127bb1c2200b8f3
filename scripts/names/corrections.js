// Where real CMake differs from what can be read mechanically from its manual. Each entry overrides fields of a form
// (see src/knowledge/signatures.ts), and adds the form if the manual has none. `keywords` adds to those of the manual, as
// NAME, NAME:values or NAME@version; `undated` lists words whose note in the manual is about something else, and
// `values` those that it spells like keywords although they are values.

const ANY = Infinity;

function each(names, correction) {
  return Object.fromEntries(names.split(", ").map((name) => [name, correction]));
}

const ACCESS = "OWNER GROUP WORLD"
  .split(" ")
  .flatMap((who) => ["READ", "WRITE", "EXECUTE"].map((what) => `${who}_${what}`));
const PERMISSIONS = each(
  "PERMISSIONS, FILE_PERMISSIONS, DIRECTORY_PERMISSIONS",
  [...ACCESS, "SETUID", "SETGID"].join(" "),
);

const NEWLINE_STYLES = "UNIX DOS WIN32 LF CRLF";
const ONE_KIND_OF_PERMISSIONS = "NO_SOURCE_PERMISSIONS|USE_SOURCE_PERMISSIONS|FILE_PERMISSIONS";
const WRITES_TEXT = {
  values: NEWLINE_STYLES,
  choices: { NEWLINE_STYLE: NEWLINE_STYLES, FILE_PERMISSIONS: PERMISSIONS.FILE_PERMISSIONS },
};
/** Every argument belongs to a keyword, and a keyword that takes a value must have it. */
const STRICT = { most: ANY, strays: "refused", needsValues: true };

const UNDOCUMENTED = {
  ...each("cmake_language GET_EXPERIMENTAL_FEATURE_ENABLED, cmake_policy GET_WARNING, cmake_policy ISSUE_WARNING", {}),
  ...each("file DIFFERENT, file CHRPATH", {}),
  ...each("file READ_ELF, file READ_MACHO", { least: 3 }),
  ...each("file RPATH_CHANGE, file RPATH_CHECK, file RPATH_REMOVE, file RPATH_SET", {}),
};

const REMOVED = {
  subdir_depends: { removedBy: "CMP0029" },
  use_mangled_mesa: { removedBy: "CMP0030" },
  load_command: { removedBy: "CMP0031" },
  output_required_files: { removedBy: "CMP0032" },
  export_library_dependencies: { removedBy: "CMP0033" },
  utility_source: { removedBy: "CMP0034" },
  variable_requires: { removedBy: "CMP0035" },
  build_name: { removedBy: "CMP0036" },
  exec_program: { removedBy: "CMP0153" },
};

const LANGUAGE = {
  ...each("else, endif, endwhile, endforeach, endfunction, endmacro, endblock", { most: ANY }),
  ...each("if, elseif, while", {
    least: 0,
    most: ANY,
    positional: 0,
    keywords:
      "IN_LIST@3.3 LESS_EQUAL@3.7 GREATER_EQUAL@3.7 STRLESS_EQUAL@3.7 STRGREATER_EQUAL@3.7 VERSION_LESS_EQUAL@3.7 " +
      "VERSION_GREATER_EQUAL@3.7 PATH_EQUAL@3.24 IS_READABLE@3.29 IS_WRITABLE@3.29 IS_EXECUTABLE@3.29",
  }),
  block: { strays: "refused" },
  foreach: { least: 1, keywords: "ZIP_LISTS:*@3.17 LISTS:* ITEMS:*" },
  message: {
    least: 1,
    keywordsUpTo: 1,
    keywords: "CHECK_START@3.17 CHECK_PASS@3.17 CHECK_FAIL@3.17 CONFIGURE_LOG@3.26",
  },
  include: { most: ANY, optional: 1, strays: "refused", keywords: "NO_DIAGNOSTIC_SCOPE@4.4" },
  include_guard: { most: 1, choices: { 0: "DIRECTORY GLOBAL" } },
  unset: { choices: { 1: "CACHE PARENT_SCOPE" } },
  mark_as_advanced: { least: 1 },
  remove: { least: 0 },
  variable_watch: { most: ANY },
  separate_arguments: {
    most: ANY,
    keywords: "SEPARATE_ARGS@3.19 UNIX_COMMAND:0 WINDOWS_COMMAND:0 NATIVE_COMMAND:0",
    exclusive: "UNIX_COMMAND|WINDOWS_COMMAND|NATIVE_COMMAND",
    requires: { SEPARATE_ARGS: "PROGRAM" },
  },
  cmake_minimum_required: { least: 0, strays: "refused", needsValues: true, keywords: "VERSION:1" },
  cmake_parse_arguments: { keywordsUpTo: 1, positional: 0 },
  "cmake_policy SET": { least: 2, most: 2, choices: { 1: "NEW OLD" } },
  "cmake_policy GET": { most: 3 },
  "cmake_policy VERSION": { most: 1 },
  "cmake_language EVAL": { choices: { 0: "CODE" } },
  "cmake_language DEFER": { since: "3.19" },
  "cmake_language SET_DEPENDENCY_PROVIDER": { since: "3.24" },
  "cmake_language GET_MESSAGE_LOG_LEVEL": { since: "3.25" },
  "cmake_language EXIT": { since: "3.29" },
  "cmake_language TRACE": { since: "4.2" },
  project: {
    least: 1,
    positional: 1,
    keywords: "DESCRIPTION:1@3.9 HOMEPAGE_URL:1@3.12 COMPAT_VERSION:1@4.3 SPDX_LICENSE:1@4.3 VERSION:1 LANGUAGES:*",
    once: "VERSION COMPAT_VERSION SPDX_LICENSE DESCRIPTION HOMEPAGE_URL LANGUAGES",
    requires: { COMPAT_VERSION: "VERSION" },
  },
  // Projects ask check_language() before they enable a language that an older CMake lacks.
  enable_language: { least: 1, undated: "ASM_MARMASM ASM_POASM CUDA HIP ISPC OBJC OBJCXX" },
  option: { least: 2 },
};

const COMPARISON = { undated: "LESS_EQUAL GREATER_EQUAL", surplus: "ignored" };

const VALUES = {
  ...each("string COMPARE EQUAL, string COMPARE NOTEQUAL, string COMPARE LESS, string COMPARE GREATER", COMPARISON),
  ...each("string COMPARE LESS_EQUAL, string COMPARE GREATER_EQUAL", { ...COMPARISON, since: "3.7" }),
  ...each("string TOLOWER, string TOUPPER", { surplus: "ignored" }),
  ...each("string SHA3_224, string SHA3_256, string SHA3_384, string SHA3_512", { since: "3.8" }),
  ...each("file SHA3_224, file SHA3_256, file SHA3_384, file SHA3_512", { since: "3.8" }),
  "string CONFIGURE": { most: ANY, strays: "refused" },
  "string TIMESTAMP": { choices: { 2: "UTC" } },
  "string RANDOM": { most: ANY },
  "string UUID": { ...STRICT, least: 1, takesAnyValue: true },
  "string JSON": { since: "3.19", keywords: "GET_RAW@4.3 STRING_ENCODE@4.3 PARTIAL_EQUAL@4.4", keywordsUpTo: 4 },
  "list REMOVE_ITEM": { least: 1 },
  "list FILTER": { keywords: "PREDICATE@4.4", choices: { 1: "INCLUDE EXCLUDE", 2: "REGEX PREDICATE" } },
  "list SORT": {
    keywords: "COMPARATOR@4.4",
    needsValues: true,
    once: "COMPARE CASE ORDER COMPARATOR",
    exclusive: "COMPARE|COMPARATOR",
  },
  "list TRANSFORM": { least: 2, keywords: "APPLY@4.4 PREDICATE@4.4 APPEND:1 PREPEND:1" },
  "math EXPR": { keywords: "OUTPUT_FORMAT@3.13" },
  ...each("cmake_path REPLACE_EXTENSION, cmake_path REPLACE_FILENAME", { least: 1, needsValues: true }),
  ...each("cmake_path APPEND, cmake_path APPEND_STRING", { needsValues: true }),
  ...each("cmake_path NORMAL_PATH, cmake_path RELATIVE_PATH, cmake_path ABSOLUTE_PATH", STRICT),
  ...each("cmake_path REMOVE_EXTENSION, cmake_path REMOVE_FILENAME", STRICT),
  get_filename_component: {
    most: ANY,
    positional: 2,
    keywords: "BASE_DIR@3.4",
    choices: { 2: "DIRECTORY PATH NAME EXT NAME_WE LAST_EXT NAME_WLE ABSOLUTE REALPATH PROGRAM" },
  },
};

const FILES = {
  "file READ": { most: ANY },
  ...each("file RENAME, file COPY_FILE, file CREATE_LINK", { most: ANY, strays: "refused" }),
  "file REAL_PATH": STRICT,
  "file LOCK": { ...STRICT, takesAnyValue: true, choices: { GUARD: "FUNCTION FILE PROCESS" } },
  ...each("file DOWNLOAD, file UPLOAD", {
    most: ANY,
    needsValues: true,
    takesAnyValue: true,
    keywords:
      "TIMEOUT:1 INACTIVITY_TIMEOUT:1 LOG:1 STATUS:1 TLS_VERIFY:1 TLS_CAINFO:1 TLS_VERSION:1 USERPWD:1 HTTPHEADER:1 " +
      "NETRC:1 NETRC_FILE:1 EXPECTED_HASH:1 EXPECTED_MD5:1",
    choices: { NETRC: "IGNORED OPTIONAL REQUIRED" },
  }),
  "file TIMESTAMP": { choices: { 3: "UTC" } },
  ...each("file CHMOD, file CHMOD_RECURSE", {
    needs: "PERMISSIONS|FILE_PERMISSIONS|DIRECTORY_PERMISSIONS",
    choices: PERMISSIONS,
  }),
  ...each("file GLOB, file GLOB_RECURSE", { keywords: "LIST_DIRECTORIES@3.3 CONFIGURE_DEPENDS@3.12" }),
  "file COPY": {
    startsWithList: true,
    strays: "refused",
    needs: "DESTINATION",
    keywords: "FOLLOW_SYMLINK_CHAIN@3.15 FILES:*",
    choices: PERMISSIONS,
  },
  "file INSTALL": { needs: "DESTINATION", keywords: "FOLLOW_SYMLINK_CHAIN@3.15" },
  "file GENERATE": {
    ...STRICT,
    ...WRITES_TEXT,
    needs: "OUTPUT INPUT|CONTENT",
    keywords: "NEWLINE_STYLE:1",
    exclusive: ONE_KIND_OF_PERMISSIONS,
    requires: { USE_SOURCE_PERMISSIONS: "INPUT" },
    filled: "FILE_PERMISSIONS",
  },
  "file CONFIGURE": { ...STRICT, ...WRITES_TEXT, needs: "OUTPUT CONTENT", keywords: "NEWLINE_STYLE:1" },
  "file ARCHIVE_CREATE": { most: ANY, strays: "refused", needs: "OUTPUT PATHS" },
  "file ARCHIVE_EXTRACT": { least: 0, strays: "refused", needs: "INPUT" },
  configure_file: {
    ...WRITES_TEXT,
    strays: "ignored",
    tolerated: `^(?:${NEWLINE_STYLES.replaceAll(" ", "|")})$`,
    keywords: "IMMEDIATE:0 NEWLINE_STYLE:1",
    exclusive: `COPYONLY|NEWLINE_STYLE ${ONE_KIND_OF_PERMISSIONS}`,
    filled: "NEWLINE_STYLE FILE_PERMISSIONS",
  },
};

const OUTSIDE = {
  ...each("find_file, find_library, find_path, find_program", {
    least: 2,
    positional: 1,
    keywords: "NO_PACKAGE_ROOT_PATH@3.12 NO_CMAKE_INSTALL_PREFIX@3.24 HINTS:* PATHS:*",
  }),
  find_package: {
    least: 1,
    positional: 1,
    strays: "refused",
    tolerated: "^[0-9]",
    keywords: "REQUIRED:* OPTIONAL:*@4.1 GLOBAL@3.24 NO_PACKAGE_ROOT_PATH@3.12 NO_CMAKE_INSTALL_PREFIX@3.24",
  },
  execute_process: {
    strays: "refused",
    needsValues: true,
    needs: "COMMAND",
    undated: "NONE",
    choices: { COMMAND_ERROR_IS_FATAL: "ANY LAST NONE", COMMAND_ECHO: "STDERR STDOUT NONE" },
  },
  cmake_host_system_information: { keywords: "WINDOWS_REGISTRY@3.24" },
  cmake_pkg_config: { keywords: "IMPORT@4.1 POPULATE@4.1" },
  try_compile: { least: 3, keywords: "SOURCE_DIR@3.25" },
  try_run: {
    least: 4,
    keywords:
      "LINK_OPTIONS@3.14 NO_CACHE@3.25 SOURCE_FROM_CONTENT@3.25 SOURCE_FROM_FILE@3.25 SOURCE_FROM_VAR@3.25 " +
      "LOG_DESCRIPTION@3.26 NO_LOG@3.26 SOURCES_TYPE@3.28 LINKER_LANGUAGE@3.29",
  },
  build_command: { most: ANY },
  fltk_wrap_ui: { least: 2 },
  ...each("qt_wrap_cpp, qt_wrap_ui", { least: 1 }),
};

const TARGETS = {
  ...each("add_definitions, include_directories, discover_tests", { least: 0 }),
  link_directories: { least: 0, positional: 0, keywordsUpTo: 1, keywords: "AFTER@3.13 BEFORE@3.13" },
  add_library: { keywords: "SYMBOLIC@4.2" },
  add_subdirectory: { most: ANY, keywords: "SYSTEM@3.25" },
  add_custom_command: { least: 4, keywords: "COMMAND:* POST_BUILD:0 SOURCE:1 OUTPUTS:*", filling: "past-flags" },
  add_custom_target: { positional: 1, startsWithList: true, filling: "to-next-keyword", positionalWord: "ALL" },
  add_test: { undated: "BUILD_DEPENDS COMMAND_EXPAND_LISTS" },
  "add_test NAME": {
    positional: 1,
    strays: "refused",
    needs: "COMMAND",
    keywords: "COMMAND:* CONFIGURATIONS:* WORKING_DIRECTORY:1 COMMAND_EXPAND_LISTS:0@3.16 BUILD_DEPENDS:*@4.4",
  },
  enable_testing: { most: ANY },
  include_external_msproject: { least: 2 },
  target_link_libraries: { least: 1 },
  ...each("target_compile_features, target_compile_options, target_link_directories", { least: 2 }),
  ...each("target_link_options, target_precompile_headers", { least: 2 }),
  target_include_directories: { least: 2, keywords: "AFTER@3.20" },
  target_sources: { least: 2, keywords: "FILE_SET@3.23", undated: "SOURCES" },
};

const SCOPES = "GLOBAL DIRECTORY TARGET FILE_SET SOURCE INSTALL TEST CACHE";

const PROPERTIES = {
  set_property: { choices: { 0: SCOPES }, needs: "PROPERTY", positional: 0, keywords: "TARGET_DIRECTORY@3.18" },
  get_property: {
    least: 3,
    most: ANY,
    choices: { 1: `${SCOPES} VARIABLE` },
    needs: "PROPERTY",
    keywords: "TARGET_DIRECTORY@3.18",
  },
  define_property: {
    strays: "refused",
    needs: "PROPERTY",
    choices: { 0: "GLOBAL DIRECTORY TARGET SOURCE TEST VARIABLE CACHED_VARIABLE FILE_SET" },
    keywords: "INITIALIZE_FROM_VARIABLE@3.23",
  },
  ...each("get_cmake_property, get_directory_property", { most: ANY }),
  get_source_file_property: { keywords: "DIRECTORY@3.18 TARGET_DIRECTORY@3.18" },
  get_test_property: { most: ANY, keywords: "DIRECTORY@3.28" },
  set_directory_properties: { least: 1 },
  set_source_files_properties: { least: 2, keywords: "DIRECTORY@3.18 TARGET_DIRECTORY@3.18" },
  set_target_properties: { least: 2 },
  set_tests_properties: { least: 1, keywords: "DIRECTORY@3.28" },
};

const INSTALL_TYPES = "BIN SBIN LIB LIBEXEC INCLUDE SYSCONF SHAREDSTATE LOCALSTATE RUNSTATE DATA INFO LOCALE MAN DOC";
const INSTALL_FILES = {
  startsWithList: true,
  strays: "refused",
  needs: "DESTINATION|TYPE",
  choices: { ...PERMISSIONS, TYPE: INSTALL_TYPES },
};
const EXCLUDE = "EXCLUDE_FROM_ALL:0@3.6";

const INSTALLING = {
  ...each("install FILES, install PROGRAMS", { ...INSTALL_FILES, keywords: `TYPE@3.14 ${EXCLUDE}` }),
  "install DIRECTORY": {
    ...INSTALL_FILES,
    keywords: `TYPE@3.14 ${EXCLUDE} PATTERN:1 REGEX:1 EXCLUDE:0 PERMISSIONS:*`,
    undated: "LIBEXEC",
  },
  "install TARGETS": {
    startsWithList: true,
    strays: "refused",
    choices: PERMISSIONS,
    keywords:
      "ARCHIVE:0 LIBRARY:0 RUNTIME:0 OBJECTS:0 FRAMEWORK:0 BUNDLE:0 PRIVATE_HEADER:0 PUBLIC_HEADER:0 RESOURCE:0 " +
      "FILE_SET:1 CXX_MODULES_BMI:0 INCLUDES:* DESTINATION:1 PERMISSIONS:* CONFIGURATIONS:* COMPONENT:1 OPTIONAL:0 " +
      `NAMELINK_COMPONENT:1 NAMELINK_ONLY:0 NAMELINK_SKIP:0 RENAME:1 TYPE:1 ${EXCLUDE}`,
  },
  ...each("install CODE, install SCRIPT", { keywords: `${EXCLUDE} ALL_COMPONENTS:0@3.21 CODE:1 SCRIPT:1 COMPONENT:1` }),
  "install EXPORT": { needs: "DESTINATION", keywords: `${EXCLUDE} EXPORT_PACKAGE_DEPENDENCIES@3.29` },
  "install EXPORT_ANDROID_MK": { since: "3.7" },
  "install RUNTIME_DEPENDENCY_SET": { since: "3.21" },
  ...each("install SBOM, export SBOM, export PACKAGE_INFO", { since: "4.3" }),
  "export SETUP": { least: 0, since: "3.29" },
  "export EXPORT": { strays: "refused", keywords: "CXX_MODULES_DIRECTORY@3.28 EXPORT_PACKAGE_DEPENDENCIES@3.29" },
  "export TARGETS": { startsWithList: true, strays: "refused", keywords: "ANDROID_MK@3.7" },
  install_targets: { least: 2, most: ANY },
};

export const CORRECTIONS = {
  ...UNDOCUMENTED,
  ...REMOVED,
  ...LANGUAGE,
  ...VALUES,
  ...FILES,
  ...OUTSIDE,
  ...TARGETS,
  ...PROPERTIES,
  ...INSTALLING,
};
