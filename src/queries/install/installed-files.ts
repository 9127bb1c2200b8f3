import { PER_COMMAND, spend } from "../../core/effort.js";
import { hasHole } from "../../core/holes.js";
import { isWithin, nameOf, normalize, relative, resolve } from "../../core/paths.js";
import { copyFilter } from "../../interpreter/commands/copy-filter.js";
import { compileRegex } from "../../interpreter/regex/index.js";
import type { InstalledFile, InstallRule } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import { evaluateList } from "../expressions/index.js";
import { declaredFiles, lateFiles, targetFile } from "../targets/index.js";
import { targetsAmong } from "./exports.js";
import { headersInstalledBy, installedPath, pathsInstalledBy } from "./install-rules.js";

const KIND_OF_FILE =
  /^(?:ARCHIVE|LIBRARY|RUNTIME|OBJECTS|FRAMEWORK|BUNDLE|P\w+_HEADER|RESOURCE|FILE_SET|CXX_MODULES_BMI)$/;

/** By `TYPE`, where files go unless GNUInstallDirs says otherwise. */
const USUAL_FOLDERS: Readonly<Record<string, string>> = { BIN: "bin", LIB: "lib", INCLUDE: "include", DATA: "share" };

/** Where a rule puts one kind of file, such as "ARCHIVE" or "FILE_SET HEADERS". */
export function destinationOf(
  model: Model,
  { call, parts }: InstallRule,
  kind = "",
  type = parts.value("TYPE"),
): string {
  const given = new Map<string, string | undefined>();
  let current = "";
  for (const { keyword, values } of parts.groups) {
    if (KIND_OF_FILE.test(keyword.value)) current = [keyword, ...values].map(({ value }) => value).join(" ");
    else if (keyword.value === "DESTINATION") given.set(current, values[0]?.value);
  }
  const usual = call.directory.variable(`CMAKE_INSTALL_${type}DIR`) || USUAL_FOLDERS[type ?? ""];
  return installedPath(model, { value: given.get(kind) || given.get("") || usual || ".", call }, "");
}

function below(folder: string, name: string): string {
  return normalize(`${folder || "."}/${name}`);
}

function* filesOfTargets(model: Model, rule: InstallRule): Generator<InstalledFile> {
  for (const { path, argument, target, kind } of headersInstalledBy(model, rule))
    yield { source: path, path: below(destinationOf(model, rule, kind, "INCLUDE"), nameOf(path)), argument, target };
  for (const { target, argument } of targetsAmong(model, rule.items)) {
    const { type, directory, fileSets } = target;
    if (/^(?:EXECUTABLE|STATIC|SHARED|MODULE)/.test(type)) {
      const kind = type === "EXECUTABLE" ? "RUNTIME" : type === "STATIC_LIBRARY" ? "ARCHIVE" : "LIBRARY";
      const folder = destinationOf(model, rule, kind, kind === "RUNTIME" ? "BIN" : "LIB");
      const source = targetFile(model, target);
      yield { source, path: below(folder, nameOf(source)), argument, target };
    }
    for (const set of fileSets.filter(({ name }) => rule.parts.values("FILE_SET").includes(name))) {
      const folder = destinationOf(model, rule, `FILE_SET ${set.name}`, "INCLUDE");
      const bases = evaluateList(model, set.baseDirectories, { directory, target }).map(({ value }) =>
        normalize(value),
      );
      for (const file of evaluateList(model, set.files, { directory, target })) {
        const source = resolve(directory.source, file.value);
        const base = bases.find((each) => isWithin(source, each)) ?? directory.source;
        yield { source, path: below(folder, relative(base, source)), argument: file, target };
      }
    }
  }
}

function* filesOfFolders(model: Model, rule: InstallRule): Generator<InstalledFile> {
  const { files } = model.configuration;
  const { values } = rule.call;
  const admits = copyFilter(values, (at) => {
    const regex = compileRegex(values[at] ?? "");
    return "problem" in regex ? undefined : regex;
  });
  const destination = destinationOf(model, rule);
  const made = [...declaredFiles(model).keys(), ...lateFiles(model).keys()];
  for (const { path: top, argument } of pathsInstalledBy(model, rule)) {
    const folder = /(?:^|\/)\.?$/.test(argument.value) ? destination : below(destination, nameOf(top));
    const pending = hasHole(top) ? [] : [top, ...made.filter((path) => path !== top && isWithin(path, top))];
    for (const source of pending) {
      spend(1 / PER_COMMAND.elements);
      const isFolder = source === top || files.kind(source) === "directory";
      if (source !== top && !admits(source, isFolder)) continue;
      if (!isFolder) yield { source, path: below(folder, source.slice(top.length + 1)), argument };
      else if (source === top || !files.isLink(source))
        for (const name of files.list(source)) pending.push(`${source}/${name}`);
    }
  }
}

/** The files that a rule is seen to copy. */
export function filesInstalledBy(model: Model, rule: InstallRule): Iterable<InstalledFile> {
  if (rule.kind === "TARGETS") return filesOfTargets(model, rule);
  if (rule.kind === "DIRECTORY") return filesOfFolders(model, rule);
  const folder = destinationOf(model, rule);
  const renamed = rule.parts.value("RENAME");
  return pathsInstalledBy(model, rule).map(({ path, argument }) => ({
    source: path,
    path: below(folder, renamed ?? nameOf(path)),
    argument,
  }));
}
