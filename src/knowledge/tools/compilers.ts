import type { ToolDescription, ToolDescriptions } from "./description.js";

const ANSWERS = { "ends-with-newline": "-print-* --print-* -dump*machine -dump*version --version" };

const LIKE_GCC: ToolDescription = {
  reads: "-T -include -imacros",
  writes: "-o",
  depfile: "-MF",
  "search-path": "-I -isystem -iquote",
  takes: "-x -D -U -L -l -MT -MQ -isysroot -arch -target -Xlinker -Xclang",
  flags: `-c -S -E -P -C -w -v -s -MP -O* -g -g[0-3] -ggdb* -gdwarf* -W* -m* -std=* --std=* --target=* --sysroot=* -ansi
    -pedantic* -pipe -pthread -shared -static* -nostd* -nostartfiles -undef -traditional* -dM -dD -fPI[CE] -fpi[ce] -fno-*
    -f*-sections -ffreestanding -fvisibility* -fexceptions -fomit-* -fstack-protector* -f*signed-char -f*-prefix-map=*
    --32 --64`,
  operands: "input...",
  derives: [{ file: "{output-stem}.d", when: "-MD -MMD", unless: "-MF", depfile: true }],
  "writes-more":
    "-MD -MMD *-save-temps* -W[lpa],* -X* -f*dump* -*coverage* -f*usage* -f*trace* -f*module* -gsplit* @* /F*",
  includes: "c",
};

export const COMPILERS: ToolDescriptions = {
  "cc c++ gcc g++ clang clang++": { ...LIKE_GCC, traits: ["compiler", "preprocesses"], "traits-when": ANSWERS },
  cpp: { ...LIKE_GCC, operands: "input output", traits: ["preprocesses"] },
  as: { ...LIKE_GCC, depfile: "--MD", includes: "assembler", traits: ["preprocesses"] },
  "gfortran nvcc": { depfile: "-MF", "search-path": "-I", includes: "c", traits: ["compiler"], "traits-when": ANSWERS },
  "nasm yasm": {
    reads: "-P -p",
    writes: "-o -l -Z",
    depfile: "-MF -MD",
    "search-path": "-I -i",
    takes: "-f -D -MT -MQ -F",
    flags: "-g -O* -w* -W* -s -E -e -t",
    operands: "input...",
    "writes-more": "-M*",
    includes: "assembler",
  },
  "ld linker": {
    reads: "-T --script --version-script",
    writes: "-o --output -Map",
    takes: "-b --format -m -L -l -z -e -u -R -arch -soname -rpath --oformat --defsym",
    flags: "-r -s -S -x -X -n -N -shared -static -pie -nostdlib -E[BL] --gc-sections --*-group --*whole-archive",
    operands: "input...",
    "writes-more": "@* --Map* --dependency-file* --out-implib*",
    traits: ["keeps-names"],
  },
  ar: {
    traits: ["takes-files"],
    subcommands: { "r rc cr rs rcs crs rcu cru rv rvs qc cq qcs": { operands: "output input..." } },
  },
  ranlib: { traits: ["takes-files"] },
  strip: {
    writes: "-o",
    takes: "-K -N -R -F -I -O",
    flags: "-s -S -g -d -x -X -p -D --strip-* --only-keep-debug --discard-*",
    operands: "input...",
  },
  windres: {
    reads: "-i --input",
    writes: "-o --output",
    "search-path": "-I --include-dir",
    takes: "-D -U -O -J -F -c -l --preprocessor --preprocessor-arg --input-format --output-format --target --codepage",
    flags: "-v --use-temp-file",
    operands: "input output",
  },
  objcopy: {
    reads: "--add-section --update-section --redefine-syms --keep-symbols --strip-symbols --keep-global-symbols",
    writes: "--dump-section",
    takes: `-O -I -B -j -R -K -N -G -L -W -F -b -i --input --output --input-target --output-target --target
      --binary-architecture --only-section --remove-section --rename-section --set-section-flags --redefine-sym
      --set-section-alignment --gap-fill --pad-to --add-symbol --add-gnu-debuglink --keep-symbol --strip-symbol
      --keep-global-symbol --localize-symbol --globalize-symbol --weaken-symbol --prefix-symbols --prefix-sections
      --change-addresses --adjust-vma --change-section-address --change-section-lma --change-section-vma --set-start
      --change-start --srec-len --byte --verilog-data-width`,
    "path-after": "=",
    flags: "-S -g -x -X -p -D -v -w --strip-* --only-keep-debug --discard-* --weaken --wildcard --*compress-debug-*",
    operands: "input output",
    // With one file it changes that in place, so it makes none.
    traits: ["prints-result", "keeps-names"],
  },
  "objdump readelf nm size": {
    takes: "-j -M -m -b -I -x",
    operands: "input...",
    traits: ["prints-result", "only-prints"],
  },
  "ldd otool": { traits: ["only-prints"] },

  glslc: {
    writes: "-o",
    depfile: "-MF",
    "search-path": "-I",
    takes: "-D -x -MT",
    flags: "-c -S -E -g -w -O* -W* -f* -std=* -mfmt=* --target-*=*",
    operands: "input...",
    derives: [{ file: "{output}.d", when: "-MD", unless: "-MF", depfile: true }],
    includes: "shader",
    traits: ["takes-files", "often-bundled"],
  },
  dxc: {
    writes: "-Fo -Fh /Fo /Fh",
    depfile: "-MF",
    "search-path": "-I",
    takes: "-D -T -E -Vn /D /T /E /Vn",
    flags: "-spirv -nologo -O[0-3d] -Z[is] -Zp[cr] -WX -Q* -fspv-* -fvk-*",
    operands: "input...",
    "writes-more": "-MD -F[!oh]*",
    includes: "shader",
  },
  "glslangvalidator glslang": {
    writes: "-o",
    depfile: "--depfile",
    "search-path": "-I",
    takes: "-S -e --vn --variable-name --target-env --client --source-entrypoint",
    flags: "-V* -G* -D* -g* -O[ds] -x -s -t -l --quiet --auto-map-*",
    operands: "input...",
    includes: "shader",
    traits: ["takes-files", "often-bundled"],
  },
  slangc: { depfile: "-depfile", "search-path": "-I", includes: "shader" },
  "spirv-opt spirv-as spirv-dis spirv-link": {
    writes: "-o",
    takes: "--target-env",
    flags: "-O -Os --strip-*",
    operands: "input...",
    traits: ["often-bundled"],
  },
};
