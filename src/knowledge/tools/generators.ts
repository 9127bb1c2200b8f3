import type { Derivation, ToolDescriptions } from "./description.js";

const BISON_HEADER: Derivation = {
  file: "{output-header}",
  unless: "--defines=* --header=* -H?*",
  "unless-lines": '%defines*"* %header*"*',
};
const BISON_LOCATIONS: Derivation = {
  file: "{output-folder}/location.hh",
  "unless-lines": "*api.location.file* *api.location.type*",
};
const GRAMMAR_ASKS_FOR_HEADER = "%defines* %header*";
const GRAMMAR_HAS_CXX_LOCATIONS = ['%skeleton*.cc"* %language*"[cC]++"*', "%locations*"];

export const GENERATORS: ToolDescriptions = {
  // What a scanner or a grammar declares may name further files.
  "flex win_flex lex": {
    writes: "-o --outfile --header-file= --tables-file=",
    takes: "-P",
    flags: "-[BFILTVbdfhilnpsvw78+] -C* --*",
    operands: "input...",
    "writes-more": true,
    includes: "lex",
    traits: ["takes-files"],
  },
  "yacc byacc": {
    writes: "-o --output --defines=",
    takes: "-p -b",
    operands: "input...",
    "writes-more": true,
    traits: ["takes-files"],
  },
  "bison win_bison": {
    writes: "-o --output --report-file --defines= --header=",
    takes: "-p -b -S -r -D -F -L",
    flags: "-[dlktvy] -W* --*",
    operands: "input...",
    derives: [
      { ...BISON_HEADER, when: "-d --defines --header" },
      { ...BISON_HEADER, "when-lines": [GRAMMAR_ASKS_FOR_HEADER] },
      { ...BISON_LOCATIONS, when: "-d --defines* --header*", "when-lines": GRAMMAR_HAS_CXX_LOCATIONS },
      { ...BISON_LOCATIONS, "when-lines": [...GRAMMAR_HAS_CXX_LOCATIONS, GRAMMAR_ASKS_FOR_HEADER] },
    ],
    "writes-more": true,
    traits: ["takes-files"],
  },
  re2c: {
    writes: "-o --output -t --type-header --header",
    depfile: "--depfile",
    "search-path": "-I",
    takes: "--lang --input --api --input-encoding --encoding-policy --empty-class --location-format",
    flags:
      "-[bcdfFgisuwx8] -W* --no-* --case-* --bit-vectors --conditions --storable-state --tags --utf-8 --flex-syntax",
    operands: "input...",
    includes: "re2c",
    traits: ["often-bundled"],
  },
  ragel: {
    writes: "-o",
    "search-path": "-I",
    flags: "-[CDJZRALenmls] -[TFG][0-2]",
    operands: "input...",
    includes: "ragel",
  },
  gperf: {
    writes: "--output-file",
    takes: "-L -N -H -K -k -m -Z -W -F",
    flags: "-[tTCcDEGIlnoPr7] --struct-type --readonly-tables --compare-* --enum --global-table --language=* --pic",
    operands: "input...",
    traits: ["prints-result"],
  },
  "m4 gm4": {
    "search-path": "-I --include",
    takes: "-D -U",
    flags: "-[PsEQGg] --prefix-builtins --synclines --fatal-warnings --define=* --undefine=*",
    operands: "input...",
    includes: "m4",
    traits: ["prints-result", "seeks-inputs"],
  },

  "protoc grpc_tools.protoc": {
    writes: "-o --descriptor_set_out",
    "writes-into": `--cpp_out --c_out --python_out --pyi_out --java_out --csharp_out --grpc_out --grpc_python_out --go_out
      --nanopb_out`,
    depfile: "--dependency_out",
    "search-path": "-I --proto_path",
    takes: "--plugin",
    "path-after": ":",
    archives: ".zip .jar .srcjar",
    flags: `--include_imports --include_source_info --experimental_allow_proto3_optional --fatal_warnings
      --error_format=* lite speed code_size dllexport_decl=*`,
    operands: "input...",
    derives: [
      { file: "{--cpp_out}/{path}.pb.cc" },
      { file: "{--cpp_out}/{path}.pb.h" },
      { file: "{--c_out}/{path}.pb-c.c" },
      { file: "{--c_out}/{path}.pb-c.h" },
      { file: "{--grpc_out}/{path}.grpc.pb.cc", when: "*grpc_cpp_plugin*", unless: "*generate_mock_code*" },
      { file: "{--grpc_out}/{path}.grpc.pb.h", when: "*grpc_cpp_plugin*", unless: "*generate_mock_code*" },
    ],
    "writes-more": "--*_out --*_out=*",
    includes: "proto",
    traits: ["takes-files", "keeps-names", "seeks-inputs", "often-bundled"],
  },
  flatc: {
    "writes-into": "-o",
    "search-path": "-I",
    takes: `--filename-suffix --filename-ext --include-prefix --cpp-std --cpp-ptr-type --cpp-str-type --cpp-include
      --object-prefix --object-suffix --root-type --conform --conform-includes --bfbs-filenames --go-namespace`,
    flags: "-[bcgjnprstTM] --*",
    operands: "input...",
    derives: [
      { file: "{-o}/{stem}_generated.h", when: "--cpp -c", unless: "--filename-suffix* --filename-ext* -- -M" },
    ],
    "writes-more": true,
    "makes-folders": true,
    includes: "flatbuffers",
    traits: ["often-bundled"],
  },
  thrift: { "search-path": "-I", includes: "thrift", traits: ["often-bundled"] },
  "capnp capnpc": { "search-path": "-I --import-path", includes: "capnp", traits: ["often-bundled", "o-is-no-output"] },
  "idlc fastddsgen rtiddsgen omniidl tao_idl midl widl": { "search-path": "-I", includes: "idl" },
  "wayland-scanner": {
    flags: "-c -s --include-core-only --strict",
    subcommands: {
      "client-header server-header enum-header private-code public-code code": { operands: "input output" },
    },
  },
  "gdbus-codegen": {
    writes: "--output",
    takes: `--generate-c-code --output-directory --interface-prefix --c-namespace --c-generate-autocleanup --pragma-once=
      --glib-min-required --glib-max-allowed --symbol-decorator --symbol-decorator-header --generate-docbook`,
    flags: "--header --body --interface-info-* --c-generate-object-manager --pragma-once",
    operands: "input...",
    derives: [
      { file: "{--generate-c-code}.c", unless: "--output-directory* --annotate" },
      { file: "{--generate-c-code}.h", unless: "--output-directory* --annotate" },
    ],
    "writes-more": "--generate-docbook* --generate-rst* --generate-md* --annotate",
  },
  "glib-compile-resources": {
    writes: "--target",
    depfile: "--dependency-file",
    "search-path": "--sourcedir",
    takes: "--c-name --compiler -C",
    flags: "--generate --generate-source --generate-header --internal --manual-register",
    operands: "input",
  },

  swig: {
    writes: "-o -oh",
    depfile: "-MF",
    "search-path": "-I",
    takes: "-outdir -module -package -namespace -interface -dllimport -prefix -MT -features -intgosize -xmlout",
    flags: "-c++ -python -java -csharp -go -lua -perl* -php* -ruby -tcl* -builtin -py3 -O -w* -W* -D* -M -MD -MM -MMD",
    operands: "input...",
    "writes-more": true,
    includes: "swig",
    traits: ["seeks-inputs"],
  },
  "cython cython3": {
    writes: "-o --output-file",
    "search-path": "-I --include-dir",
    takes: "-X --directive -w --working --module-name -E --compile-time-env",
    flags: "-[23afMv] --cplus --embed --fast-fail --depfile --line-directives",
    operands: "input...",
    derives: [{ file: "{output}.dep", when: "-M --depfile", depfile: true }],
    "writes-more": true,
    includes: "cython",
  },

  moc: {
    writes: "-o",
    depfile: "--dep-file-path",
    "search-path": "-I",
    takes: "-D -U -p -f -b -M -n -F --include --compiler-flavor --dep-file-rule-name",
    flags: "-i -nn -nw -E --no-notes --no-warnings",
    operands: "input...",
    "writes-more": "--output-json --output-dep-file @*",
    traits: ["prints-result"],
  },
  "uic pyuic5 pyside6-uic": {
    writes: "-o --output",
    takes: "-g --generator -tr --tr --translate --include --postfix -c --connections",
    flags: "-[apnx] --no-* --from-imports --idbased",
    operands: "input",
    traits: ["prints-result"],
  },
  "rcc pyrcc5 pyside6-rcc": {
    writes: "-o --output",
    depfile: "-d --depfile",
    reads: "-t --temp -temp",
    takes: `-name --name -root --root -compress --compress -threshold --threshold --compress-algo -pass --pass
      --format-version -g --generator`,
    flags: "-binary --binary -no-compress --no-compress --no-zstd --verbose",
    operands: "input...",
    includes: "qrc",
    traits: ["prints-result"],
  },
  lrelease: {
    writes: "-qm",
    takes: "-markuntranslated",
    flags: "-silent -compress -nounfinished -removeidentical -idbased",
    operands: "input...",
  },

  msgfmt: {
    writes: "-o --output-file",
    takes: "-d -l -D --template",
    flags: "-[cfv] --check* --desktop --xml --statistics --verbose --use-fuzzy --no-hash",
    operands: "input...",
    "writes-more": "-d*",
    traits: ["takes-files"],
  },
  xxd: {
    takes: "-n -name -c -cols -g -groupsize -l -len -s -seek -skip -o -offset -R",
    flags: "-[abCEeipru] -include -ps -plain -revert",
    operands: "input output",
    traits: ["prints-result", "keeps-names"],
  },
  "clang-format": { traits: ["takes-files"] },
  "doxygen openssl": {},
};
