import { fromBytes } from "../../src/core/bytes.js";
import { Context } from "../../src/core/context.js";
import { show } from "../../src/core/display.js";
import type { Finding } from "../../src/core/findings.js";
import { SOURCE_ROOT } from "../../src/core/paths.js";
import { type Span, textOf } from "../../src/core/source.js";
import { analyse } from "../../src/lint.js";
import type { Configuration } from "../../src/model/configuration.js";
import type { Model } from "../../src/model/model.js";
import { evaluate } from "../../src/pipeline/evaluation.js";
import type { AnalysisOptions, Outcome } from "../../src/pipeline/options.js";
import { bansOf } from "../../src/workspace/settings/bans.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/workspace/settings/settings.js";
import { parseSettings } from "../../src/workspace/settings/settings-file.js";
import type { Workspace } from "../../src/workspace/workspace.js";
import { type Files, MemoryFiles } from "./memory.js";

export type { Files };

/** A string stands for a project with only a top CMakeLists.txt. */
type Project = Files | string;

export interface ProjectOptions extends AnalysisOptions {
  readonly settings?: Partial<Settings>;
  /** Paths from the root, as if given on the command line. */
  readonly named?: readonly string[];
  /** Leaves the top file as it is, even if it has no header. */
  readonly bare?: boolean;
}

export const HEADER = "cmake_minimum_required(VERSION 3.20)\nproject(example C CXX)\n";

/** A top file with neither `cmake_minimum_required` nor `project` gets both, which puts its first line at line 3. */
export function withHeader(files: Files): Files {
  const top = files["CMakeLists.txt"];
  if (typeof top !== "string" || /\b(?:cmake_minimum_required|project)\s*\(/i.test(top)) return files;
  return { ...files, "CMakeLists.txt": HEADER + top };
}

/** The one setting that a rule's page and its corpus cases need. */
function bansIn({ "cmake-lint.toml": text = "" }: Files): Settings["bans"] {
  if (!text.includes("[[forbid]]")) return [];
  const file = parseSettings(text.toString(), "cmake-lint.toml", []);
  return bansOf(file, { folder: SOURCE_ROOT, prefix: "" }, () => "cmake-lint.toml");
}

export function workspaceOf(project: Project, { settings, named, bare }: ProjectOptions = {}): Workspace {
  const files = typeof project === "string" ? { "CMakeLists.txt": project } : project;
  return {
    files: new MemoryFiles(bare ? files : withHeader(files)),
    named: named?.map((path) => `${SOURCE_ROOT}/${path}`) ?? [SOURCE_ROOT],
    settings: { ...DEFAULT_SETTINGS, bans: bansIn(files), ...settings },
    realPath: (path) => path,
    whyEmpty: () => "the test project has no CMake file",
  };
}

export function analysisOf(project: Project, options: ProjectOptions = {}): Outcome {
  return analyse(workspaceOf(project, options), options);
}

export function lineOf({ file, start }: Span): number {
  return file.text.slice(0, start).split("\n").length;
}

export function briefly({ rule, span, message }: Finding) {
  return { rule, file: show(span.file.path), line: lineOf(span), text: fromBytes(textOf(span)), message };
}

/** Throws if the analysis is incomplete, so that a fault in a rule cannot pass for silence. */
export function completeFindingsOf(project: Project, options?: ProjectOptions): readonly Finding[] {
  const { findings, failures } = analysisOf(project, options);
  if (failures.length > 0) throw new Error(failures.map(({ message }) => message).join("\n"));
  return findings;
}

export function findingsOf(project: Project, options?: ProjectOptions) {
  return completeFindingsOf(project, options).map(briefly);
}

/** Every configuration, without the sweep. Their holes are valid until the next project is evaluated. */
export function modelsOf(project: Project, options?: ProjectOptions): Model[] {
  new Context().enter();
  return [...evaluate(workspaceOf(project, options)).models()];
}

/** The first configuration. */
export function modelOf(project: Project, options?: ProjectOptions): Model {
  new Context().enter();
  const [first] = evaluate(workspaceOf(project, options)).models();
  if (!first) throw new Error("the test project has no root");
  return first;
}

export function configurationOf(project: Project, options?: ProjectOptions): Configuration {
  return modelOf(project, options).configuration;
}
