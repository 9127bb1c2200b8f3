import { lowerCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { asHole, hasUnknownLength } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isWithin, parentOf, relative, resolve } from "../../core/paths.js";
import { isOff } from "../../core/truth.js";
import { compareVersions } from "../../core/versions.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { Run } from "../state/run.js";
import { programHole, resultKey, unknownText } from "../values/results.js";
import { addRule, importProgram, inSource, type PackageLoader, setList, splitArguments, stemOf } from "./emulation.js";

const GENERATE = {
  flags: "APPEND_PATH DESCRIPTORS",
  single: "LANGUAGE OUT_VAR EXPORT_MACRO PROTOC_OUT_DIR PLUGIN PLUGIN_OPTIONS PROTOC_EXE TARGET",
  multiple: "PROTOS IMPORT_DIRS GENERATE_EXTENSIONS PROTOC_OPTIONS DEPENDENCIES",
};
const GENERATE_CPP = { single: "EXPORT_MACRO DESCRIPTORS" };
const CPP = [".pb.h", ".pb.cc"];
const PYTHON = ["_pb2.py"];

interface Generation {
  readonly schemas: readonly Argument[];
  readonly extensions: readonly string[];
  readonly folder: string;
  /** Outputs keep their schema's path below the first of these that holds it. */
  readonly importFolders: readonly string[];
  readonly dependencies: readonly Argument[];
  readonly hasDescriptors: boolean;
}

function placeOf(schema: string, { folder, importFolders }: Generation): string {
  const parent = parentOf(schema);
  const base = importFolders.find((candidate) => isWithin(parent, candidate)) ?? importFolders.at(-1);
  return resolve(folder, relative(base ?? parent, parent) || ".");
}

/** Before 3.31, FindProtobuf puts the current source folder before the import folders. */
function placeInRelease(schema: string, job: Generation, call: Call, run: Run): string {
  const newer = placeOf(schema, job);
  const older =
    job.importFolders.length > 0
      ? placeOf(schema, { ...job, importFolders: [run.directory.source, ...job.importFolders] })
      : newer;
  if (older === newer) return newer;
  const isOlder = compareVersions(run.get("CMAKE_VERSION") ?? "", "3.31") < 0;
  // The package's own file has either order, whichever CMake runs it.
  const paths = job.extensions.map((extension) => `${isOlder ? newer : older}/${stemOf(schema)}${extension}`);
  run.configuration.gaps.push({ call, description: `another release of ${quote(call.name)}`, paths });
  return isOlder ? older : newer;
}

function addRules(job: Generation, call: Call, run: Run): Argument[] {
  return job.schemas.flatMap((given) => {
    if (hasUnknownLength(given.value)) return [withValue(given, unknownText(resultKey(call, "outputs"), call.name))];
    const schema = inSource(given, run);
    const place = placeInRelease(schema.value, job, call, run);
    const outputs = job.extensions.map((extension) => withValue(given, `${place}/${stemOf(schema.value)}${extension}`));
    if (job.hasDescriptors) outputs.push(withValue(given, `${run.directory.binary}/${stemOf(schema.value)}.desc`));
    addRule(call, run, { outputs, depends: [schema, ...job.dependencies], neededFolders: [job.folder] });
    const depends = job.dependencies.map(({ value }) => value);
    const searchPath = job.importFolders;
    run.configuration.moduleInputs.push({ call, argument: schema, language: "proto", searchPath, depends });
    return outputs;
  });
}

function generate(call: Call, run: Run): void {
  const keywords = new Keywords(splitArguments(call), GENERATE);
  const target = keywords.one("TARGET");
  const listed = (target && run.findTarget(target.value)?.properties.get("SOURCES")) || [];
  const schemas = listed.flatMap((sources) => splitList(sources.value).map((path) => withValue(sources, path)));
  const extensions = keywords.values("GENERATE_EXTENSIONS");
  const job = {
    schemas: [...keywords.all("PROTOS"), ...schemas.filter(({ value }) => value.endsWith("proto"))],
    extensions:
      extensions.length > 0 ? extensions : lowerCase(keywords.value("LANGUAGE") ?? "") === "python" ? PYTHON : CPP,
    folder: resolve(run.directory.binary, keywords.value("PROTOC_OUT_DIR") ?? "."),
    importFolders: keywords.has("APPEND_PATH") ? [] : importFolders(keywords.values("IMPORT_DIRS"), run),
    dependencies: keywords.all("DEPENDENCIES"),
    hasDescriptors: keywords.has("DESCRIPTORS") && lowerCase(keywords.value("LANGUAGE") ?? "cpp") === "cpp",
  };
  const outputs = addRules(job, call, run);
  for (const name of keywords.values("OUT_VAR")) setList(run, name, outputs);
  if (target && outputs.length > 0) run.emulate(call, "target_sources", [target, "PRIVATE", ...outputs]);
}

function importFolders(given: readonly string[], run: Run): string[] {
  return [...given, "."].map((folder) => resolve(run.directory.source, folder));
}

function generateBeside(
  job: Pick<Generation, "schemas" | "extensions" | "hasDescriptors">,
  call: Call,
  run: Run,
): Argument[] {
  const isFlat = !isOff(run.get("PROTOBUF_GENERATE_CPP_APPEND_PATH"));
  // The package's prefix makes an unset variable a hole.
  const given = ["Protobuf_IMPORT_DIRS", "PROTOBUF_IMPORT_DIRS"]
    .map((name) => (isFlat ? undefined : run.get(name)))
    .find((value) => value !== undefined && !asHole(value));
  const folders = isFlat ? [] : importFolders(splitList(given ?? ""), run);
  return addRules({ ...job, folder: run.directory.binary, importFolders: folders, dependencies: [] }, call, run);
}

function generateCpp(call: Call, run: Run): void {
  const [sources = "", headers = ""] = call.values;
  const keywords = new Keywords(splitArguments(call, 2), GENERATE_CPP);
  const descriptors = keywords.value("DESCRIPTORS");
  const outputs = generateBeside({ schemas: keywords.rest, extensions: CPP, hasDescriptors: !!descriptors }, call, run);
  const endingIn = (ending: string): Argument[] =>
    outputs.filter(({ value }) => value.endsWith(ending) || hasUnknownLength(value));
  setList(run, sources, endingIn(".cc"));
  setList(run, headers, endingIn(".h"));
  if (descriptors) setList(run, descriptors, endingIn(".desc"));
}

function generatePython(call: Call, run: Run): void {
  const job = { schemas: splitArguments(call, 1), extensions: PYTHON, hasDescriptors: false };
  setList(run, call.values[0] ?? "", generateBeside(job, call, run));
}

export const loadProtobuf: PackageLoader = ({ isFound }, call, run) => {
  // The package's prefix makes an unset variable a hole, so only a plain value is the project's own choice.
  const choice = run.get("PROTOBUF_GENERATE_CPP_APPEND_PATH");
  if (choice === undefined || hasUnknownLength(choice)) run.set("PROTOBUF_GENERATE_CPP_APPEND_PATH", "TRUE");
  if (isFound) importProgram(call, run, "protobuf::protoc", programHole(["protoc"], "Protobuf_PROTOC_EXECUTABLE"));
  run.defineCommands({
    protobuf_generate: generate,
    protobuf_generate_cpp: generateCpp,
    protobuf_generate_python: generatePython,
  });
};
