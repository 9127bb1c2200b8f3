// A wheel's tag promises where its program runs, so it is read from the program.
import { execFileSync } from "node:child_process";

const ARCHITECTURES = {
  linux: { x64: "x86_64", arm64: "aarch64" },
  darwin: { x64: "x86_64", arm64: "arm64" },
  win32: { x64: "amd64", arm64: "arm64" },
};

/** The libraries that every manylinux system has, of those that Node may need. */
const ON_EVERY_LINUX = /^(?:lib(?:c|m|dl|rt|pthread|stdc\+\+|gcc_s)|ld-linux[\w-]*)\.so\.\d+$/;

/** The newest symbols that a program may need, for each manylinux platform. */
const MANYLINUX = [
  { GLIBC: "2.17", GLIBCXX: "3.4.19", CXXABI: "1.3.7", GCC: "4.8.0" },
  { GLIBC: "2.28", GLIBCXX: "3.4.24", CXXABI: "1.3.11", GCC: "7.0.0" },
  { GLIBC: "2.31", GLIBCXX: "3.4.28", CXXABI: "1.3.12", GCC: "7.0.0" },
  { GLIBC: "2.34", GLIBCXX: "3.4.29", CXXABI: "1.3.13", GCC: "7.0.0" },
  { GLIBC: "2.35", GLIBCXX: "3.4.30", CXXABI: "1.3.13", GCC: "12.0.0" },
];

function refuse(need) {
  throw new Error(`this Node needs ${need}, which users may lack; package with a Node from nodejs.org`);
}

/** From what `readelf --dynamic --version-info` prints. */
export function linuxTag(description, architecture) {
  const libraries = [...description.matchAll(/\(NEEDED\).*\[(.+)\]/g)].map(([, name]) => name);
  const rare = libraries.filter((name) => !ON_EVERY_LINUX.test(name));
  if (rare.length > 0) refuse(rare.join(", "));
  const needs = [...description.matchAll(/Name: (GLIBC|GLIBCXX|CXXABI|GCC)_(\S+)/g)];
  const fits = (platform) =>
    needs.every(([, library, version]) => version.localeCompare(platform[library], "en", { numeric: true }) <= 0);
  const platform = MANYLINUX.find(fits) ?? refuse("very new system libraries");
  return `manylinux_${platform.GLIBC.replace(".", "_")}_${architecture}`;
}

/** From what `otool -l` prints. */
export function macTag(description, architecture) {
  const libraries = [...description.matchAll(/cmd LC_LOAD_DYLIB\s+cmdsize \d+\s+name (\S+)/g)].map(([, name]) => name);
  const rare = libraries.filter((name) => !/^\/(?:usr\/lib|System)\//.test(name));
  if (rare.length > 0) refuse(rare.join(", "));
  const oldest = /(?:minos|LC_VERSION_MIN_MACOSX\s+cmdsize \d+\s+version) (\d+)\.(\d+)/.exec(description);
  const [, major, minor] = (oldest ?? refuse("an unknown release of macOS")).map(Number);
  // From macOS 11 on, pip knows only whole releases.
  const release = major < 11 ? `${major}_${minor}` : `${minor > 0 ? major + 1 : major}_0`;
  return `macosx_${release}_${architecture}`;
}

/** For a program of this machine's kind. It throws if the program could not stand alone on another. */
export function platformTagOf(path) {
  const { platform, arch } = process;
  const architecture = ARCHITECTURES[platform]?.[arch];
  if (!architecture) throw new Error(`there is no wheel for ${platform} on ${arch}`);
  const printedBy = (program, ...flags) =>
    execFileSync(program, [...flags, path], {
      encoding: "utf8",
      env: { ...process.env, LC_ALL: "C" },
      maxBuffer: 1 << 26,
    });
  if (platform === "linux")
    return linuxTag(printedBy("readelf", "--wide", "--dynamic", "--version-info"), architecture);
  return platform === "darwin" ? macTag(printedBy("otool", "-l"), architecture) : `win_${architecture}`;
}
