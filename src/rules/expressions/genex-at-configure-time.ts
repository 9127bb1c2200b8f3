import { hasExpression } from "../../parser/expressions.js";
import { assignmentsOf } from "../../queries/code/index.js";
import { type CommandUse, commandUses, invocationsIn } from "../../queries/commands/index.js";
import { firstExpression, isCondition } from "../../queries/expressions/index.js";
import { programKind } from "../../shell/program-kinds.js";
import { toolName } from "../../shell/programs.js";
import {
  type Argument,
  answeredFromText,
  answeredOnce,
  type Call,
  defineLintRule,
  guardsOf,
  harmless,
  hasHole,
  type Model,
  partsOf,
  quote,
  type Report,
  resolve,
  withValue,
} from "../shared/index.js";

const COMPARISON = /^(?:(?:STR|VERSION_)?(?:EQUAL|LESS|GREATER)(?:_EQUAL)?|MATCHES|IN_LIST|PATH_EQUAL)$/;
const FILE_TEST = /^(?:EXISTS|IS_(?:DIRECTORY|SYMLINK|READABLE|WRITABLE|EXECUTABLE|NEWER_THAN))$/;
const CONNECTIVE = /^(?:AND|OR|NOT|[()])$/;
/** Nobody passes these around just to look at their text. */
const ASKS_THE_BUILD = /\$<(?:CONFIG>|PLATFORM_ID>|\w+_COMPILER_ID>|TARGET_(?:LINKER_)?FILE\w*:)/;
const GIVES_TRUTH = /^\$<\$<.*>:(?:1|ON|TRUE|YES)>$/i;
const NAMES_THE_BUILD = /^\$<(?:CONFIG|PLATFORM_ID|\w+_COMPILER_ID)>$/;
const TAKES_ONLY_PATHS =
  /^(?:COPY|INSTALL|MAKE_DIRECTORY|REMOVE|REMOVE_RECURSE|TOUCH|TOUCH_NOCREATE|GLOB|GLOB_RECURSE|RENAME|COPY_FILE|CREATE_LINK|CHMOD|CHMOD_RECURSE|DOWNLOAD|ARCHIVE_CREATE|ARCHIVE_EXTRACT)$/;
const TAKES_ONE_PATH = /^(?:READ|STRINGS|WRITE|APPEND|SIZE|TIMESTAMP|MD5|SHA\w+)$/;
const PATH_KEYWORDS = ["WORKING_DIRECTORY", "OUTPUT", "INPUT_FILE", "OUTPUT_FILE", "ERROR_FILE"];
const NAMES_A_FOLDER = /^(?:PREFIX|(?:TMP|STAMP|LOG|DOWNLOAD|SOURCE|BINARY|INSTALL)_DIR)$/;
const CODE_OR_TEMPLATE = /(?:\.(?:cmake|in|gen|genex|tmp|md|rst|dox|adoc|html?|tex)|CMakeLists\.txt)$/;

function isExpression(argument: Argument): boolean {
  return hasExpression(argument.value) && firstExpression(argument) !== undefined;
}

function tooEarly(at: Argument, receiver: string, help: string): Report {
  return {
    at,
    message: `${receiver} sees only the text of this generator expression, because it runs while configuring.`,
    help,
  };
}

/** The variables whose first assignment has a generator expression. */
const holdersOfExpressions = answeredOnce((model: Model): ReadonlySet<string> => {
  const names = new Set<string>();
  for (const [name, assignments] of assignmentsOf(model))
    if (assignments[0]?.call.values.some(hasExpression)) names.add(name);
  return names;
});

/** What a variable surely holds, where every call that sets it gives it one generator expression. */
function expressionHeldBy(model: Model, { value: name, node, call }: Argument): string | undefined {
  const assignments = node.style === "unquoted" ? assignmentsOf(model).get(name) : undefined;
  if (!assignments?.every(({ values }) => values.length === 1 && values.every(isExpression))) return undefined;
  const guards = new Set([undefined, ...guardsOf(call.guard)]);
  const last = assignments.findLast(({ call: set }) => set.order < call.order);
  const isInScope = last?.call.caller === call.caller || last?.call.values.includes("CACHE");
  const isSure = last?.call.name === "set" && isInScope && guards.has(last.call.guard);
  return isSure ? last.values[0]?.value : undefined;
}

/** The other side of a comparison, if it cannot hold the text of an expression. */
function isPlainConstant({ configuration }: Model, other: Argument | undefined): boolean {
  if (!other || other.value === "" || /[$<>]/.test(other.node.text + other.value)) return false;
  return other.node.style !== "unquoted" || !configuration.variables.wasAssigned(other.value);
}

function isMisreadOperand(model: Model, { args, caller }: Call, index: number): boolean {
  const [before, operand, after] = [args[index - 1]?.value ?? "AND", args[index], args[index + 1]?.value ?? "AND"];
  const value = operand && (isExpression(operand) ? operand.value : expressionHeldBy(model, operand));
  if (!operand || value === undefined) return false;
  const isWrittenHere = hasExpression(operand.node.text);
  if (CONNECTIVE.test(before) && CONNECTIVE.test(after))
    return isWrittenHere || isCondition(value) || GIVES_TRUTH.test(value);
  // A function may be sorting the values that it is given into plain ones and others.
  const isSetNearby = !caller || caller.name === "add_subdirectory";
  if (FILE_TEST.test(before)) return isWrittenHere || (isSetNearby && ASKS_THE_BUILD.test(operand.value));
  if (before === "TARGET") return isWrittenHere;
  if (!isWrittenHere && !(isSetNearby && (isCondition(value) || NAMES_THE_BUILD.test(value)))) return false;
  if (COMPARISON.test(after)) return after !== "IN_LIST" && isPlainConstant(model, args[index + 2]);
  return COMPARISON.test(before) && before !== "MATCHES" && isPlainConstant(model, args[index - 2]);
}

function* checkCondition(model: Model, call: Call): Generator<Report> {
  const holders = holdersOfExpressions(model);
  if (!call.values.some((value) => holders.has(value) || hasExpression(value))) return;
  const at = call.args.find((_, index) => isMisreadOperand(model, call, index));
  if (!at) return;
  const message = `${call.name}() tests the text of a generator expression and never its result, because it runs while configuring.`;
  yield { at, message, help: "Test a variable here, or move the condition into the expression that gives the value." };
}

function takenAsTheyAre(call: Call): readonly Argument[] {
  const { name, args } = call;
  const [mode = ""] = call.values;
  if (name === "configure_file" || name === "add_subdirectory") return args.slice(0, 2);
  if (name === "include" || name === "make_directory") return args.slice(0, 1);
  // Of a path that ends in plain text, it gives the right name or folder.
  if (name === "get_filename_component")
    return args.slice(1, 2).filter(({ node }) => /^\$<TARGET_\w*FILE:[^/]*>$/.test(node.text));
  if (name === "option" || name === "math") return args.slice(2, 3).filter(({ node }) => hasExpression(node.text));
  if (name === "execute_process" || (name === "file" && mode === "CONFIGURE"))
    return partsOf(call).all(...PATH_KEYWORDS);
  // These make their folders at once.
  if (name === "externalproject_add" || name === "fetchcontent_declare")
    return args.filter((_, index) => NAMES_A_FOLDER.test(args[index - 1]?.value ?? ""));
  if (name.startsWith("find_")) return args.filter(({ node }) => ASKS_THE_BUILD.test(node.text));
  if (name !== "file") return [];
  return TAKES_ONLY_PATHS.test(mode) ? args : TAKES_ONE_PATH.test(mode) ? args.slice(1, 2) : [];
}

const mentionsGenerateInput = answeredFromText((listFiles) =>
  listFiles.some(({ commands }) =>
    commands.some(({ args }) => args[0]?.text === "GENERATE" && args.some(({ text }) => text === "INPUT")),
  ),
);

/** The files that CMake reads again, so that their expressions may yet be evaluated. None if that is unknown. */
const filesReadAgain = answeredOnce((model: Model): ReadonlySet<string> | undefined => {
  const { kind, generatedFiles, fileAccesses } = model.configuration;
  const inputs = generatedFiles.flatMap(({ call, input }) =>
    input ? resolve(call.directory.source, input.value) : [],
  );
  const isUnseen = inputs.length === 0 && mentionsGenerateInput(model);
  if (kind !== "project" || isUnseen || inputs.some((path) => hasHole(path) || hasExpression(path))) return undefined;
  const reads = fileAccesses.filter(({ action }) => action === "read" || action === "track");
  return new Set([...inputs, ...reads.map(({ path }) => path)]);
});

/** The path that a call writes, and the place of an expression that it leaves in the file. */
function writtenExpression({ configuration: { files } }: Model, call: Call): [string, Argument] | undefined {
  const [first, second, ...rest] = call.args;
  if (!first || !second) return undefined;
  if (call.name === "file" && /^(?:WRITE|APPEND)$/.test(first.value)) {
    const at = rest.find(({ value }) => ASKS_THE_BUILD.test(value));
    return at && [resolve(call.directory.source, second.value), at];
  }
  if (call.name === "file" && first.value === "CONFIGURE") {
    const [output, content] = [partsOf(call).one("OUTPUT"), partsOf(call).one("CONTENT")];
    return output && content && ASKS_THE_BUILD.test(content.value)
      ? [resolve(call.directory.binary, output.value), content]
      : undefined;
  }
  if (call.name !== "configure_file") return undefined;
  const path = resolve(call.directory.binary, second.value);
  if (CODE_OR_TEMPLATE.test(path)) return undefined;
  const output = files.read(path);
  if (output.status !== "read" || !ASKS_THE_BUILD.test(output.text)) return undefined;
  return isExpression(withValue(second, output.text)) ? [path, second] : undefined;
}

function whyHarmless({ configuration }: Model, { name, values }: Call): string | undefined {
  if (name === "get_filename_component" && values[2]?.startsWith("NAME"))
    return "The expression comes out unchanged, and may still be evaluated later.";
  if (name === "externalproject_add" && configuration.host !== "windows")
    return "Its steps do evaluate it, and only Windows refuses the stray folder that is named after the text.";
  return undefined;
}

function* checkFileCommand(model: Model, call: Call): Generator<Report> {
  const receiver = (): string => (call.name === "file" ? `file(${call.values[0]})` : `${call.name}()`);
  const path = takenAsTheyAre(call).find(isExpression);
  if (path) {
    const report = tooEarly(path, receiver(), "Use a plain value, or do this with file(GENERATE) or a custom command.");
    yield { ...report, harm: harmless(whyHarmless(model, call)) };
  }
  const [file, at] = (!path && writtenExpression(model, call)) || [];
  if (!file || !at || CODE_OR_TEMPLATE.test(file) || filesReadAgain(model)?.has(file) !== false) return;
  const message = `${quote(file)} gets the text of a generator expression and not its result, because ${receiver()} runs while configuring.`;
  yield { at, message, help: "Write the file with file(GENERATE)." };
}

function* checkCommand(use: CommandUse): Generator<Report> {
  for (const { words } of use.lines) {
    const [invocation] = invocationsIn(use, words);
    if (!invocation) continue;
    const kind = programKind(invocation);
    if (use.kind === "process" && (kind === "printer" || kind === "text")) continue;
    // Another configure run may well evaluate what it is given.
    const configures = toolName(invocation.program.value) === "cmake" && !words.some(({ value }) => value === "-P");
    const at = words.find((word) => isExpression(word) && !(configures && word.value.startsWith("-D")));
    if (!at) continue;
    if (use.kind === "process") yield tooEarly(at, "execute_process()", "Run the program from a custom command.");
    else {
      const message =
        "The test gets the text of this generator expression, because add_test() without NAME takes its words as they are while configuring.";
      yield { at, message, help: "Create the test with add_test(NAME ... COMMAND ...)." };
    }
  }
}

export const genexAtConfigureTime = defineLintRule({
  id: "genex-at-configure-time",
  harm: "wrong-value",
  precision: "high",
  summary: "A generator expression is given to a command that runs before expressions are evaluated.",
  evidence: "one-command",

  *check(model) {
    for (const call of model.configuration.calls) {
      if (call.isEmulated) continue;
      const isTest = call.name === "if" || call.name === "elseif" || call.name === "while";
      if (isTest) yield* checkCondition(model, call);
      else if (call.name === "configure_file" || call.values.some(hasExpression)) yield* checkFileCommand(model, call);
    }
    for (const use of commandUses(model))
      if (!use.evaluatesExpressions && use.call.values.some(hasExpression)) yield* checkCommand(use);
  },
});
