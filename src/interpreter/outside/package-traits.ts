import { lowerCase } from "../../core/bytes.js";
import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT } from "../../core/paths.js";
import { moduleNamespaces } from "../../knowledge/cmake-names.js";
import type { Gap } from "../../model/configuration.js";

interface PackageTraits {
  /** What its variables start with, in lower case and before an underscore. */
  readonly prefixes: readonly string[];
  readonly supply: Omit<Gap, "call" | "description">;
  readonly extendsModulePath: boolean;
}

/** Standard Find modules whose variables or targets start with something besides the package's name. */
const OTHER_PREFIXES = new Map([
  ["cudatoolkit", ["cuda"]],
  ["devil", ["il", "ilu", "ilut"]],
  ["gtest", ["gmock"]],
  ["jni", ["java"]],
  ["latex", ["pdflatex", "xelatex", "lualatex", "bibtex", "biber", "makeindex", "dvips", "ps2pdf", "htlatex"]],
  ["lua50", ["lua"]],
  ["lua51", ["lua"]],
  ["mpi", ["mpiexec"]],
  ["perllibs", ["perl"]],
  ["pkgconfig", ["pkg_config"]],
  ["pythoninterp", ["python"]],
  ["pythonlibs", ["python"]],
  ["qt3", ["qt"]],
  ["qt4", ["qt"]],
  ["tcl", ["tk", "tcltk", "tclsh"]],
  ["tclsh", ["tcl"]],
  ["tclstub", ["tcl", "tk", "ttk"]],
  ["wish", ["tk"]],
]);

/** Build systems on top of CMake: loading one defines any name and writes into the build tree. */
const FRAMEWORK =
  /^(?:catkin|ament_\w+|rosidl_\w+|zephyr|sysbuild|ecm|kf\d\w*|kde\d|cetmodules|ecbuild|ycm|(?:gz|ignition)-cmake\d*)$/;

/** Packages that bring modules to `include`, and variables of any name. */
const TOOLKIT = /^(?:llvm|clang|mlir|lld|catch2|pybind11|nanobind|hip|rocm\w*|corrosion|juce|torch|root|geant4|cgal)$/;

/** Packages that are known to be libraries and no more. */
const PLAIN_LIBRARY =
  /^(?:boost|eigen3|gtest|benchmark|nlohmann_json|spdlog|yaml-cpp|glfw3|glm|sdl[23]\w*|tbb|openssl|zlib|zstd)$/;

export function isFramework(name: string): boolean {
  return FRAMEWORK.test(lowerCase(name));
}

export function standardPackagePrefixes(name: string): string[] {
  const folded = lowerCase(name);
  return [folded, ...(OTHER_PREFIXES.get(folded) ?? [])];
}

/** What the configuration files of libraries commonly find for themselves. */
const COMMON_DEPENDENCIES = ["threads::", "zlib::", "openssl::", "opengl::", "vulkan::"];

/** Standard Find modules that prefer the package's own configuration file. */
const TRIES_CONFIG = /^(?:Boost|CURL|DCMTK|GDAL|GLEW|GTest|HDF5|Protobuf|TIFF)$/;

/** What the targets that a standard Find module brings can start with. */
export function standardTargetPrefixes(name: string): string[] {
  const dependencies = TRIES_CONFIG.test(name) ? COMMON_DEPENDENCIES : [];
  return [...standardPackagePrefixes(name), ...moduleNamespaces(`Find${name}`), ...dependencies];
}

export function configPackageTraits(name: string, components: readonly string[]): PackageTraits {
  const folded = lowerCase(name);
  const qt = /^qt[56]?(?=$|[A-Z])/i.exec(name)?.[0];
  if (qt && /^(?:qt$|qt[56])/.test(folded)) {
    const prefixes = [folded, "qt", ...components.map((component) => lowerCase(`${qt}${component}`))];
    const names = ["qt", "_qt"];
    return {
      prefixes,
      supply: { commands: names, targets: [...names, ...COMMON_DEPENDENCIES], variables: names },
      extendsModulePath: false,
    };
  }
  const prefixes = [
    ...new Set([folded, folded.replace(/^(?:lib|unofficial-)(?=..)/, ""), folded.replaceAll("-", "_")]),
    // Each component is often a package of its own.
    ...components.map((component) => folded + lowerCase(component)),
  ];
  if (hasHole(name) || isFramework(name)) {
    const supply = { commands: true, targets: true, variables: true, paths: [BUILD_ROOT] } as const;
    return { prefixes, supply, extendsModulePath: true };
  }
  if (TOOLKIT.test(folded)) {
    return { prefixes, supply: { commands: true, targets: true, variables: true }, extendsModulePath: true };
  }
  const variables = prefixes.map((prefix) => prefix.replace(/(?<=\D)\d+$/, ""));
  const commands = PLAIN_LIBRARY.test(folded) ? variables : true;
  return { prefixes, supply: { commands, targets: true, variables }, extendsModulePath: false };
}
