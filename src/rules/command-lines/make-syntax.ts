import { isMultiConfig } from "../../knowledge/generators.js";
import { nameHasTrait } from "../../knowledge/tools/index.js";
import { assignmentsOf } from "../../queries/code/index.js";
import { type CommandUse, commandUses, isGuardedBy, isOwnWord } from "../../queries/commands/index.js";
import { toolName } from "../../shell/programs.js";
import { type Argument, defineLintRule, doubtIf, type Model, quote, type Report, Topic } from "../shared/index.js";

/** `VERBATIM` escapes every other dollar sign. */
const UNESCAPED_VARIABLE = /\$\([A-Za-z_]+\)/;
const LIVE_SYNTAX = /\$\$|(\$\([^)]*\)?|\$[@^?*]|\$<(?=\s|$))/g;
const MAKE_FUNCTION = /(?<!\$)\$\((?:shell|subst|patsubst|notdir|basename|abspath|realpath) /;
/** As in `$(OutDir)`. Make's own variables are in capitals. */
const IDE_MACRO = /^\$\([A-Z]\w*[a-z]\w*\)$/;

function makeSyntaxIn({ value }: Argument, { shell }: CommandUse): string | undefined {
  if (!value.includes("$")) return undefined;
  if (shell === "live") return [...value.matchAll(LIVE_SYNTAX)].find((match) => match[1])?.[1];
  // Of a logged step's words, only this one is passed through the build file.
  return shell === "verbatim" ? UNESCAPED_VARIABLE.exec(value)?.[0] : value === "$(MAKE)" ? value : undefined;
}

function helpFor(syntax: string): string {
  if (syntax === "$(MAKE)") return "Use '${CMAKE_COMMAND} --build' for a CMake tree, or find make with find_program().";
  if (!syntax.startsWith("$(")) return "Name the file itself.";
  if (/^\$\([a-z]/.test(syntax)) return "Write the substitution with backticks, or move it into a script.";
  return "Use a CMake variable in braces, or a generator expression.";
}

/** Visual Studio and Xcode have their own macros in CMAKE_CFG_INTDIR. */
function isFromGenerator({ configuration }: Model, syntax: string): boolean {
  return isMultiConfig(configuration.generator) && /^\$\((?:Configuration|EFFECTIVE_PLATFORM_NAME)\)$/i.test(syntax);
}

function isForAnyGenerator(at: Argument): boolean {
  return !isGuardedBy(at, Topic.generator | Topic.multiConfig);
}

function report(at: Argument, syntax: string, help: string): Report {
  const message = `Ninja refuses the whole build file, because ${quote(syntax)} is left for the build tool to expand.`;
  return { at, message, help, harm: { needs: "ninja" }, group: { key: syntax, label: "also used here" } };
}

function* checkCommands(model: Model): Generator<Report> {
  const { kind, languages } = model.configuration;
  const lacksProject = kind === "fragment" && languages.length === 0;
  for (const use of commandUses(model)) {
    if (use.kind !== "step" && use.kind !== "external") continue;
    const words = use.lines.flatMap((line) => line.words);
    const runsIde = use.lines.some(
      ({ words: [program] }) => program && nameHasTrait(toolName(program.value), "builds-ide-project"),
    );
    if (use.step?.workingDirectory) words.push(use.step.workingDirectory);
    for (const at of words) {
      const syntax = makeSyntaxIn(at, use);
      if (!syntax || !isOwnWord(at) || !isForAnyGenerator(at) || isFromGenerator(model, syntax)) continue;
      const isForIde = runsIde || (lacksProject && IDE_MACRO.test(syntax));
      const premises = doubtIf(
        isForIde,
        "on-purpose",
        "It looks like a variable of an IDE, and the project may be built only with that.",
      );
      yield { ...report(at, syntax, helpFor(syntax)), premises };
      break;
    }
  }
}

/** These variables are pasted into every compile command. */
function* checkCompileFlags(model: Model): Generator<Report> {
  for (const name of ["CMAKE_C_FLAGS", "CMAKE_CXX_FLAGS"]) {
    // A later call that adds to the variable carries the text along.
    const values = assignmentsOf(model)
      .get(name)
      ?.flatMap((assignment) => assignment.values);
    const at = values?.find(({ value }) => MAKE_FUNCTION.test(value));
    const syntax = at && MAKE_FUNCTION.exec(at.value)?.[0];
    if (syntax && isForAnyGenerator(at) && at.call.directory.variable(name)?.includes(syntax))
      yield report(at, `${syntax}...)`, "Work the value out in CMake, or set the flag only for Makefile generators.");
  }
}

export const makeSyntax = defineLintRule({
  id: "make-syntax",
  harm: "stops",
  precision: "very-high",
  summary: "A build command has Make's syntax, for which Ninja refuses the whole build file.",
  evidence: "one-command",

  *check(model) {
    if (!model.support.generators.includes("ninja")) return;
    yield* checkCommands(model);
    yield* checkCompileFlags(model);
  },
});
