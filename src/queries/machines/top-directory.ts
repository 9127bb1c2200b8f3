import { lowerCase } from "../../core/bytes.js";
import { perAnalysis } from "../../core/context.js";
import type { Answer } from "../../core/truth.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { CommandNode } from "../../parser/syntax.js";
import { callsNamed } from "../code/index.js";

/** The `project()` under which a call runs. */
export function projectAround(model: Model, call: Call): Call | undefined {
  const projects = callsNamed(model, "project");
  for (let directory: Directory | undefined = call.directory; directory; directory = directory.parent) {
    const project = projects.find((each) => each.directory === directory);
    if (project) return project;
  }
  return undefined;
}

function asksIfTop({ name, args }: CommandNode): boolean {
  const words = args.map(({ text }) => text.replace(/^\$\{(\w+)\}$/, "$1"));
  if (name === "get_directory_property") return words.includes("PARENT_DIRECTORY");
  if (words.slice(name === "set" ? 1 : 0).some((word) => word.endsWith("_IS_TOP_LEVEL"))) return true;
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (!has(/EQUAL$|^COMPARE$/)) return false;
  return (
    (has(/^CMAKE_SOURCE_DIR$/) && has(/^(?!CMAKE_SOURCE_DIR$).+_(?:SOURCE|LIST)_DIR$/)) || has(/^CMAKE_PROJECT_NAME$/)
  );
}

/** The command by which the top project asks whether it is the top one. */
export function topLevelTestOf(model: Model): Call | undefined {
  const [project] = callsNamed(model, "project");
  const isBeforeProject = (call: Call): boolean =>
    call.name === "if" && !!project && call.order < project.order && call.values.includes("PROJECT_NAME");
  return callsNamed(model, "if", "set", "option", "string", "get_directory_property", "cmake_dependent_option").find(
    (call) =>
      !call.directory.parent &&
      call.node.file === project?.node.file &&
      (asksIfTop(call.node) || isBeforeProject(call)),
  );
}

/** An alias in the project's namespace is for those who add the top project to their own. */
export function aliasForUsersOf(model: Model): Call | undefined {
  const [project] = callsNamed(model, "project");
  const namespace = `${lowerCase(project?.values[0] ?? "")}::`;
  return callsNamed(model, "add_library").find((call) => {
    const [name = "", keyword] = call.values;
    const isOfferedAlias = keyword === "ALIAS" && lowerCase(name).startsWith(namespace);
    const target = isOfferedAlias ? model.configuration.targetsByName.get(name) : undefined;
    return target?.isImported === false && projectAround(model, call) === project;
  });
}

/** The commands that run where another project adds this one. Nothing if that could not be tried. */
const commandsRunAsSubproject = answeredOnce(({ configuration }: Model): ReadonlySet<CommandNode> | undefined => {
  const run = configuration.replay?.asSubproject();
  const isRefused = run?.calls.some(
    ({ name, values, guard }) => name === "message" && values[0] === "FATAL_ERROR" && guard && asksIfTop(guard.node),
  );
  return run && new Set(isRefused ? [] : run.calls.map(({ node }) => node));
});

const answers = perAnalysis(() => new Map<CommandNode, Answer>());

/** Whether a command also runs where another project adds this one. The first configuration that has it decides. */
export function runsInSubproject(model: Model, { node }: Call): Answer {
  let answer = answers().get(node);
  if (answer === undefined) {
    const reached = commandsRunAsSubproject(model);
    answer = !reached ? "unknown" : reached.has(node) ? "yes" : "no";
    answers().set(node, answer);
  }
  return answer;
}
