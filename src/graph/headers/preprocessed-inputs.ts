import { resolve } from "../../core/paths.js";
import type { Span } from "../../core/source.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { decideCondition } from "../../parser/c-conditions.js";
import type { IncludeLine } from "../../parser/c-directives.js";
import { producersOf } from "../../queries/targets/index.js";
import type { Read } from "../../shell/effect-log.js";
import { searchPathOf, type ToolCall, toolCallOf } from "../../shell/tool-calls.js";
import { folderAt, type HeaderSearch, type ScannedFile, scannedFile, searchAlong } from "./header-search.js";
import { platformMacro } from "./include-conditions.js";
import { generatesHeaders } from "./includes.js";

const DEEPEST_INCLUDE = 200;

/** The macros that a text defines or undefines anywhere. */
const macrosTouchedBy = answeredOnce(
  (content: { readonly text: string }): ReadonlySet<string> =>
    new Set(Array.from(content.text.matchAll(/^[ \t]*#[ \t]*(?:define|undef)[ \t]+(\w+)/gm), ([, name = ""]) => name)),
);

function macrosGivenIn({ values }: ToolCall): Map<string, string | false> {
  const macros = new Map<string, string | false>();
  for (const { option, value } of values) {
    const [, name, replacement = "1"] = /^(\w+)(?:=(.*))?$/s.exec(value) ?? [];
    if (name && (option === "-D" || option === "-U")) macros.set(name, option === "-D" && replacement);
  }
  return macros;
}

/** Follows includes in the preprocessor's order, so it knows which macros nothing has defined so far. */
class Preprocessing {
  /** The files that it is sure to read, each with the line that leads there. */
  readonly reached = new Map<string, Span>();
  private readonly entered = new Set<string>();
  private readonly touched: ReadonlySet<string>[] = [];
  private hasUnreadHeader = false;

  constructor(
    private readonly model: Model,
    private readonly search: HeaderSearch,
    private readonly given: ReadonlyMap<string, string | false>,
  ) {}

  enter(path: string, isCertain: boolean, depth = 0): void {
    this.entered.add(path);
    const read = depth < DEEPEST_INCLUDE ? scannedFile(this.model, path) : undefined;
    const content = read && this.model.configuration.files.read(read.file.path);
    if (!read || content?.status !== "read") {
      this.hasUnreadHeader = true;
      return;
    }
    // Of a joined file, only one part is scanned.
    this.hasUnreadHeader ||= read.file.path !== path && depth > 0;
    this.touched.push(macrosTouchedBy(content));
    for (const [at, line] of read.directives.includes.entries()) {
      const isOn = this.decide(line, read);
      if (isOn === false) continue;
      const header = read.neighbours[at] ?? this.search.find(line.name);
      if (header === undefined) this.hasUnreadHeader ||= line.isQuoted;
      else if (isCertain && isOn && !this.reached.has(header)) {
        this.reached.set(header, { file: read.file, start: line.start, end: line.end });
        this.enter(header, true, depth + 1);
      } else if (!this.entered.has(header)) this.enter(header, false, depth + 1);
    }
  }

  private decide(line: IncludeLine, read: ScannedFile): boolean | undefined {
    let isOn: true | undefined = true;
    for (let test = line.within; test; test = test.parent) {
      const holds = decideCondition(test.expression, (name) => this.valueOf(name, line, read));
      if (holds === undefined) isOn = undefined;
      else if (holds !== test.holds) return false;
    }
    return isOn;
  }

  private valueOf(name: string, line: IncludeLine, { directives }: ScannedFile): string | false | undefined {
    const own = directives.macros.get(name);
    if (own) return own.start < line.start ? own.value : undefined;
    if (this.touched.some((names) => names.has(name))) return undefined;
    if (this.given.has(name)) return this.given.get(name);
    // Names with an underscore in front belong to the compiler and the system's headers.
    if (name.startsWith("_")) return platformMacro(this.model, name);
    return this.hasUnreadHeader ? undefined : false;
  }
}

/** The generated headers that a compiler in a command is sure to reach from a file that it reads. */
export function generatedIncludesOf(model: Model, read: Read): (Read & { readonly includedAt: Span })[] {
  const { invocation } = read;
  const call = read.isRun || !generatesHeaders(model) ? undefined : toolCallOf(invocation);
  if (!call?.tool.traits.has("preprocesses")) return [];
  const folders = searchPathOf(call, invocation).map((path) => folderAt(model, path));
  const preprocessing = new Preprocessing(model, searchAlong(model, folders), macrosGivenIn(call));
  for (const { role, value } of call.values)
    if (role === "reads") preprocessing.enter(resolve(invocation.workingDirectory, value), false);
  preprocessing.enter(read.path, true);
  return [...preprocessing.reached]
    .filter(([path]) => path !== read.path && producersOf(model, path).length > 0)
    .map(([path, includedAt]) => ({ ...read, path, includedAt, relativeName: undefined }));
}
