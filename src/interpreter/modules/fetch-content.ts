import { lowerCase, upperCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { BUILD_ROOT, resolve } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";
import { Keywords } from "../../model/keywords.js";
import { supplyPackageVariables } from "../outside/unseen-packages.js";
import type { CommandTable, Run } from "../state/run.js";
import { flagsAmong } from "./emulation.js";
import { givenSteps, PROJECT_SIGNATURE } from "./external-project.js";

interface Content {
  readonly source: string;
  readonly binary: string;
}

const PROPERTIES = { single: "SOURCE_DIR BINARY_DIR POPULATED" };
const STEPS = ["DOWNLOAD", "UPDATE", "PATCH"];
const DOWNLOADS = ["URL", "GIT_REPOSITORY", "SVN_REPOSITORY", "HG_REPOSITORY", "CVS_REPOSITORY", "DOWNLOAD_COMMAND"];

/** By name in lower case. */
const declared = answeredOnce<Configuration, Map<string, Keywords>>(() => new Map());
const populated = answeredOnce<Configuration, Map<string, Content>>(() => new Map());

export function includeFetchContent(_call: Call, run: Run): void {
  if (!run.get("FETCHCONTENT_BASE_DIR")) run.setCache("FETCHCONTENT_BASE_DIR", `${BUILD_ROOT}/_deps`, "PATH");
}

function detailsOf(call: Call): Keywords {
  return new Keywords(call.args.slice(1), PROJECT_SIGNATURE);
}

function declare(call: Call, run: Run): void {
  const name = lowerCase(call.values[0] ?? "");
  if (!declared(run.configuration).has(name)) declared(run.configuration).set(name, detailsOf(call));
}

function fetch(name: string, details: Keywords | undefined, base: string, call: Call, run: Run): Content {
  const folded = lowerCase(name);
  const override = run.get(`FETCHCONTENT_SOURCE_DIR_${upperCase(name)}`);
  const content = {
    source: resolve(run.directory.binary, override || (details?.value("SOURCE_DIR") ?? `${base}/${folded}-src`)),
    binary: resolve(run.directory.binary, details?.value("BINARY_DIR") ?? `${base}/${folded}-build`),
  };
  const isThere = run.configuration.observed !== undefined && run.files.kind(content.source) === "directory";
  if (
    !override &&
    !isThere &&
    (!details || details.has(...DOWNLOADS) || run.files.kind(content.source) !== "directory")
  ) {
    run.files.makeDirectory(content.source);
    run.files.markUnknown(content.source);
    run.configuration.gaps.push({ call, description: `the download of ${quote(name)}`, paths: [content.source] });
  }
  const declaration = details?.groups[0]?.keyword.call;
  if (!override && details && declaration) {
    const folders = new Map([
      ["SOURCE_DIR", content.source],
      ["BINARY_DIR", content.binary],
    ]);
    run.configuration.fetchSteps.push(...givenSteps(STEPS, details, declaration, (key) => folders.get(key)));
  }
  run.files.makeDirectory(content.binary);
  populated(run.configuration).set(folded, content);
  return content;
}

function baseFolder(run: Run): string {
  return run.get("FETCHCONTENT_BASE_DIR") ?? `${BUILD_ROOT}/_deps`;
}

function publish(name: string, run: Run, keywords?: Keywords): void {
  const content = populated(run.configuration).get(lowerCase(name));
  const results = [
    ["SOURCE_DIR", content?.source],
    ["BINARY_DIR", content?.binary],
    ["POPULATED", content ? "True" : "False"],
  ] as const;
  for (const [key, value] of results) {
    const variable = keywords?.groups.length ? keywords.value(key) : `${lowerCase(name)}_${key}`;
    if (variable !== undefined && value) run.set(variable, value);
  }
}

function populate(call: Call, run: Run): void {
  const [name = ""] = call.values;
  if (call.values.length > 1) fetch(name, detailsOf(call), run.directory.binary, call, run);
  else fetch(name, declared(run.configuration).get(lowerCase(name)), baseFolder(run), call, run);
  publish(name, run);
}

function setPopulated(call: Call, run: Run): void {
  const name = lowerCase(call.values[0] ?? "");
  const keywords = new Keywords(call.args.slice(1), PROPERTIES);
  const known = populated(run.configuration).get(name);
  const source = keywords.value("SOURCE_DIR") ?? known?.source ?? "";
  populated(run.configuration).set(name, { source, binary: keywords.value("BINARY_DIR") ?? known?.binary ?? "" });
}

function makeAvailable(name: Argument, call: Call, run: Run): void {
  const folded = lowerCase(name.value);
  const isNew = !populated(run.configuration).has(folded);
  const details = declared(run.configuration).get(folded);
  const content = isNew ? fetch(name.value, details, baseFolder(run), call, run) : undefined;
  publish(name.value, run);
  if (!content) return;
  const top = resolve(content.source, details?.value("SOURCE_SUBDIR") ?? ".");
  const kind = run.files.kind(`${top}/CMakeLists.txt`);
  if (kind === "file") {
    const flags = details ? flagsAmong(details, "EXCLUDE_FROM_ALL", "SYSTEM") : [];
    run.emulate(call, "add_subdirectory", [withValue(name, top), content.binary, ...flags]);
  } else if (kind === "unknown") {
    run.files.markUnknown(content.binary);
    const description = `the fetched project ${quote(name.value)}`;
    const paths = [content.source, content.binary];
    const names = run.standInForProject(call, name.value)
      ? {}
      : ({ commands: true, targets: true, variables: true } as const);
    run.configuration.gaps.push({ call, description, unseen: { kind: "package", name: name.value }, ...names, paths });
    supplyPackageVariables(`${folded}_`, name.value, run);
  }
}

/** Whether fetched content answers a `find_package` for it. */
export function provideFetchedPackage(name: string, call: Call, run: Run): boolean {
  const details = declared(run.configuration).get(lowerCase(name));
  const isRedirected = details?.has("FIND_PACKAGE_ARGS") && populated(run.configuration).has(lowerCase(name));
  const [argument] = call.args;
  if (!argument || !(isRedirected || details?.has("OVERRIDE_FIND_PACKAGE"))) return false;
  makeAvailable(argument, call, run);
  run.set(`${name}_FOUND`, "1");
  return true;
}

export const fetchContentCommands: CommandTable = {
  fetchcontent_declare: declare,
  fetchcontent_getproperties: (call, run) => publish(call.values[0] ?? "", run, new Keywords(call.args, PROPERTIES)),
  fetchcontent_makeavailable: (call, run) => {
    for (const name of call.args) makeAvailable(name, call, run);
  },
  fetchcontent_populate: populate,
  fetchcontent_setpopulated: setPopulated,
};
