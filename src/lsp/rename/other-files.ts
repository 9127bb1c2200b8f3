import { nameOf, SOURCE_ROOT } from "../../core/paths.js";
import type { SourceFile } from "../../core/source.js";
import type { Workspace } from "../../workspace/workspace.js";
import { patternOf } from "./occurrences.js";
import { escaped, Refusal, type Subject } from "./subject.js";
import type { Survey } from "./survey.js";

const TEMPLATE = /\.(?:in|cmakein|cmake)(?:\.\w+)?$/;
const TEMPLATE_OF_CODE = /(?:\.cmake|CMakeLists\.txt)(?:\.\w+)?$/;
const SCRIPT =
  /\.(?:ya?ml|sh|bash|bat|cmd|ps1|py|mk|toml|gradle|kts|nix|spec)$|Presets\.json$|(?:Make|Docker|Jenkins|just)file/;
const HEADER = /\.(?:h|hh|hpp|hxx)$/;

function pathsIn({ files, checkout }: Workspace): string[] {
  const [folders, paths] = [[SOURCE_ROOT], [] as string[]];
  for (const folder of folders)
    for (const name of files.list(folder)) {
      const path = `${folder}/${name}`;
      if (name === ".git" || files.isLink(path)) continue;
      if (files.kind(path) !== "directory") paths.push(path);
      else if (!checkout?.ignored.has(path) && files.kind(`${path}/CMakeCache.txt`) !== "file") folders.push(path);
    }
  return paths;
}

/** The project's files that are no CMake code, and yet may use its names. A rename edits none of them. */
export class OtherFiles {
  private readonly paths: readonly string[];
  private readonly templates: readonly SourceFile[];

  constructor(
    private readonly workspace: Workspace,
    { code, templates }: Survey,
  ) {
    const isCode = new Set(code.map(({ source }) => workspace.realPath(source.path)));
    // No configuration may have reached the command that fills one in.
    const inputs = code.flatMap(({ commands }) => commands.filter(({ name }) => name.startsWith("configure_")));
    const names = new Set(inputs.map(({ args }) => nameOf(args[0]?.text ?? "")));
    this.paths = pathsIn(workspace);
    const isTemplate = (path: string): boolean => names.has(nameOf(path)) || (TEMPLATE.test(path) && !isCode.has(path));
    this.templates = this.read([...new Set([...templates, ...this.paths.filter(isTemplate)])]);
  }

  readonly isInTemplate = (variable: string): boolean =>
    this.templates.some(({ text }) => text.includes(variable) && text.search(filledIn(variable)) >= 0);

  refuseIfUsed(subject: Subject): void {
    const { kind, name } = subject;
    const ofCode = this.templates.filter(({ path }) => TEMPLATE_OF_CODE.test(path));
    const inTemplate = {
      variable: filledIn(name),
      target: new RegExp(`\\$<TARGET_\\w+:${escaped(name)}[>,]`),
      command: new RegExp(`^\\s*${escaped(name)}\\s*\\(`, "im"),
    };
    refuseAt(this.templates, inTemplate[kind], "a template uses the name");
    refuseAt(ofCode, patternOf(subject), "a template of CMake code uses the name");
    if (kind === "command") return;
    const word = patternOf(subject).source;
    const inScript =
      kind === "variable"
        ? `-D ?${escaped(name)}[=:]|"${escaped(name)}"\\s*:`
        : `(?:--target|--build\\b.* -t|\\b(?:make|ninja))\\b.*${word}|"targets"\\s*:\\s*(?:\\[[^\\]]*)?"${word}"`;
    const scripts = this.read(this.paths.filter((path) => SCRIPT.test(path)));
    refuseAt(scripts, new RegExp(inScript), "a script or a preset uses the name");
  }

  /** CMake defines a macro that is named after a shared library while it compiles that library. */
  refuseIfHeaderUses(library: string): void {
    const macro = `${library.replace(/\W/g, "_")}_EXPORTS`;
    const headers = this.read(this.paths.filter((path) => HEADER.test(path)));
    refuseAt([...headers, ...this.templates], new RegExp(`\\b${macro}\\b`), `the macro ${macro} is named after it`);
  }

  private read(paths: readonly string[]): SourceFile[] {
    return paths.flatMap((path) => {
      const content = this.workspace.files.read(path);
      return content.status === "read" ? { path, text: content.text } : [];
    });
  }
}

function filledIn(variable: string): RegExp {
  const name = escaped(variable);
  return new RegExp(`@${name}@|\\$\\{${name}\\}|cmakedefine(?:01)?\\s+${name}\\b`);
}

function refuseAt(files: readonly SourceFile[], pattern: RegExp, reason: string): void {
  for (const file of files) {
    const start = file.text.search(pattern);
    if (start >= 0) throw new Refusal(reason, { file, start });
  }
}
