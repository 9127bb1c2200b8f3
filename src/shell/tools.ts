import { answeredOnce } from "../model/model.js";

/** How a well-known program takes its arguments. Lists of options are separated by blanks. */
interface ToolSyntax {
  /** Options whose value is a file that it writes. */
  readonly writes?: string;
  /** Options whose value is a folder that it writes into. */
  readonly fills?: string;
  /** Options whose value is a file that it reads. */
  readonly reads?: string;
  /** Other options whose value may be the next word. */
  readonly takes?: string;
  /** `copies`: an input, then perhaps an output. `filters`: a pattern or program, then inputs. */
  readonly operands: "reads" | "copies" | "filters";
  /** Options with which it writes files that the command line does not name; `true` if it always may. */
  readonly writesMore?: RegExp | true;
  /** Where the result goes if no file is named for it. By default, to a name of the tool's own choice. */
  readonly printsByDefault?: true;
  readonly makesFolders?: true;
  /** It follows the `#include` lines of what it reads. */
  readonly preprocesses?: true;
}

function toolTable(): Readonly<Record<string, ToolSyntax>> {
  return {
    "cc c++ gcc g++ clang clang++ cpp as": {
      writes: "-o -MF",
      reads: "-T",
      takes: "-x -I -D -U -L -l -MT -MQ -include -imacros -isystem -iquote -isysroot -arch -target -Xlinker -Xclang",
      preprocesses: true,
      operands: "reads",
      writesMore:
        /^(?:-M?MD|-+save-temps|-W[lpa],|-X|-f.*(?:dump|coverage|usage|trace|module)|-gsplit|--coverage|@|\/F)/,
    },
    "nasm yasm": { writes: "-o -l -MF", takes: "-f -I -D -P -p -MD -MT", operands: "reads", writesMore: /^-M/ },
    "flex win_flex lex": {
      writes: "-o --outfile --header-file --tables-file",
      takes: "-P",
      operands: "reads",
      writesMore: true,
    },
    "bison win_bison yacc byacc": {
      writes: "-o --output --report-file",
      takes: "-p -b -S -r",
      operands: "reads",
      writesMore: true,
    },
    re2c: { writes: "-o --output -t --type-header --header --depfile", takes: "-I", operands: "reads" },
    ragel: { writes: "-o", takes: "-I", operands: "reads" },
    gperf: { writes: "--output-file", takes: "-L -N -H -K -k -m -Z -W -F", operands: "reads", printsByDefault: true },
    protoc: {
      writes: "-o --descriptor_set_out --dependency_out",
      fills: "--cpp_out --c_out --python_out --pyi_out --java_out --csharp_out --grpc_out --go_out --nanopb_out",
      takes: "-I --proto_path --plugin",
      operands: "reads",
      writesMore: /^--(?!cpp_|grpc_|python_)[\w-]+_out/,
    },
    flatc: {
      fills: "-o",
      takes: "-I --filename-suffix --filename-ext --include-prefix",
      operands: "reads",
      writesMore: true,
      makesFolders: true,
    },
    xxd: { takes: "-n -name -c -g -l -s -o", operands: "copies", printsByDefault: true },
    objcopy: {
      takes:
        "-O -I -B -j -R -K -N -G -L -W -F --input --output --input-target --output-target --binary-architecture " +
        "--only-section --remove-section --rename-section --add-section --set-section-flags --redefine-sym --gap-fill --pad-to " +
        "--dump-section --update-section --add-symbol --add-gnu-debuglink --keep-symbol --strip-symbol --prefix-symbols",
      operands: "copies",
      writesMore: /^--dump-section/,
    },
    "glslc dxc": {
      writes: "-o -MF -Fo -Fh",
      takes: "-I -D -x -T -E -MT -Vn",
      operands: "reads",
      writesMore: /^-(?:MD|F[^oh])/,
    },
    "glslangvalidator glslang": {
      writes: "-o --depfile",
      takes: "-S -e --vn --variable-name --target-env --client --source-entrypoint",
      operands: "reads",
    },
    "spirv-opt spirv-as spirv-dis spirv-link": { writes: "-o", takes: "--target-env", operands: "reads" },
    msgfmt: { writes: "-o --output-file", takes: "-d -l -D --template", operands: "reads", writesMore: /^-d/ },
    "m4 gm4": { takes: "-I -D -U", operands: "reads", printsByDefault: true },
    "objdump readelf nm size diff head tail wc od hexdump base64 sort cut": {
      takes: "-n -c -j -e -f -w -k -M -I -x",
      operands: "reads",
      printsByDefault: true,
      writesMore: /^(?:-o|--output)/,
    },
    "sed gsed": {
      reads: "-f",
      takes: "-e",
      operands: "filters",
      printsByDefault: true,
      writesMore: /^(?:-[a-zA-Z]*i|--in-place)|w\s/,
    },
    "grep egrep fgrep": { reads: "-f", takes: "-e -m -A -B -C", operands: "filters", printsByDefault: true },
    "awk gawk mawk nawk": { reads: "-f", takes: "-v -F", operands: "filters", writesMore: true },
  };
}

/** A tool's syntax, with the role of each option that takes a value. */
export interface Tool extends ToolSyntax {
  readonly options: ReadonlyMap<string, OptionRole>;
}

export type OptionRole = "writes" | "fills" | "reads" | "takes";

const toolsByName = answeredOnce((table: typeof toolTable) => {
  const tools = new Map<string, Tool>();
  for (const [names, syntax] of Object.entries(table())) {
    const options = new Map<string, OptionRole>();
    for (const role of ["writes", "fills", "reads", "takes"] as const) {
      for (const option of syntax[role]?.split(" ") ?? []) options.set(option, role);
    }
    for (const name of names.split(" ")) tools.set(name, { ...syntax, options });
  }
  return tools;
});

export function knownTool(name: string): Tool | undefined {
  return toolsByName(toolTable).get(name);
}
