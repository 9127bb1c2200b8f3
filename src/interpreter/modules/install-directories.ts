import { isAbsolute } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import type { Run } from "../state/run.js";

/** Each folder, and for one that lies below another, that other. */
const INSTALL_DIRECTORIES: readonly (readonly [name: string, folder: string, base?: string])[] = [
  ["BINDIR", "bin"],
  ["SBINDIR", "sbin"],
  ["LIBEXECDIR", "libexec"],
  ["SYSCONFDIR", "etc"],
  ["SHAREDSTATEDIR", "com"],
  ["LOCALSTATEDIR", "var"],
  ["LIBDIR", "lib"],
  ["INCLUDEDIR", "include"],
  ["OLDINCLUDEDIR", "/usr/include"],
  ["DATAROOTDIR", "share"],
  ["DATADIR", "", "DATAROOTDIR"],
  ["INFODIR", "/info", "DATAROOTDIR"],
  ["LOCALEDIR", "/locale", "DATAROOTDIR"],
  ["MANDIR", "/man", "DATAROOTDIR"],
  ["DOCDIR", "/doc/", "DATAROOTDIR"],
  ["RUNSTATEDIR", "/run", "LOCALSTATEDIR"],
];

/** A system keeps these outside /usr and /opt. */
const OF_THE_MACHINE = /^(?:SYSCONF|LOCALSTATE|RUNSTATE)DIR$/;
const USR = /^\/usr\/?$/;
const OPT = /^\/opt\/(?!homebrew\/)/;

function prefixOf(run: Run): string {
  return run.get("CMAKE_INSTALL_PREFIX") ?? "";
}

function outsidePrefix(folder: string, prefix: string): string | undefined {
  return USR.test(prefix) ? `/${folder}` : OPT.test(prefix) ? `/${folder}/${prefix}` : undefined;
}

/** The folder for libraries is that of Debian, as the platform's other variables are. */
function defaultOf(name: string, folder: string, run: Run): string {
  const prefix = prefixOf(run);
  if (OF_THE_MACHINE.test(name))
    return (run.policies.isNew("CMP0192") && outsidePrefix(folder, prefix)?.replace("//", "/")) || folder;
  const isMultiarch = name === "LIBDIR" && USR.test(prefix) && !run.configuration.cross;
  const architecture = isMultiarch ? run.get("CMAKE_LIBRARY_ARCHITECTURE") : undefined;
  if (architecture) return `${folder}/${architecture}`;
  return prefix === "/" && !isAbsolute(folder) && run.policies.isNew("CMP0193") ? `usr/${folder}` : folder;
}

export function includeInstallDirs(_call: Call, run: Run): void {
  for (const [name, folder, base] of INSTALL_DIRECTORIES) {
    const variable = `CMAKE_INSTALL_${name}`;
    if (run.get(variable) === undefined) run.setCache(variable, base ? "" : defaultOf(name, folder, run), "PATH");
    if (!base || run.get(variable)) continue;
    const project = name === "DOCDIR" ? (run.get("PROJECT_NAME") ?? "") : "";
    const parent = run.get(`CMAKE_INSTALL_${base}`) ?? "";
    const prefix = prefixOf(run);
    const isBelowOpt = name === "RUNSTATEDIR" && OPT.test(prefix) && run.policies.isNew("CMP0192");
    run.set(variable, isBelowOpt ? parent.replace(prefix, () => folder + prefix) : parent + folder + project);
  }
  for (const [name] of INSTALL_DIRECTORIES)
    setAbsolute(`CMAKE_INSTALL_FULL_${name}`, `CMAKE_INSTALL_${name}`, name, run);
}

export function setAbsolute(result: string, variable: string, name: string, run: Run): void {
  const folder = run.get(variable) ?? "";
  if (isAbsolute(folder)) {
    run.set(result, folder);
    return;
  }
  const prefix = prefixOf(run);
  if (OF_THE_MACHINE.test(name))
    run.set(result, outsidePrefix(folder, prefix) ?? `${prefix.replace(/\/$/, "")}/${folder}`);
  else if (prefix !== "/") run.set(result, `${prefix}/${folder}`);
  else {
    const below = folder.startsWith("usr/") ? folder : `usr/${folder}`;
    if (!run.policies.isNew("CMP0193")) run.set(variable, below);
    run.set(result, `/${below}`);
  }
}
