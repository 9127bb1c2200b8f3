import { asList, isObject } from "./preset-files.js";
import { HOST_NAMES, type Host } from "./preset-macros.js";

/** Gives nothing for a text that depends on the machine. */
type Expand = (text: unknown) => string | undefined;

const DEEPEST_CONDITION = 32;
const NAMES_PROGRAM = /^CMAKE_(?:\w+_COMPILER|TOOLCHAIN_FILE|MAKE_PROGRAM)$/;
const OF_WINDOWS = /^[a-z]:[\\/]|\.exe$|(?:^|[\\/])cl$/i;

export const HOSTS = Object.keys(HOST_NAMES) as Host[];

/** Whether a preset's `condition` holds. Nothing if that depends on the machine. */
export function holds(condition: unknown, expand: Expand, depth = 0): boolean | undefined {
  if (!isObject(condition)) return condition !== false;
  if (depth > DEEPEST_CONDITION) return undefined;
  const inner = (each: unknown): boolean | undefined => holds(each, expand, depth + 1);
  const among = (text: unknown, list: unknown): boolean | undefined => {
    const [value, items] = [expand(text), asList(list).map(expand)];
    return value === undefined ? undefined : anyOf(items.map((item) => (item === undefined ? item : item === value)));
  };
  switch (condition.type) {
    case "const":
      return condition.value !== false;
    case "equals":
      return among(condition.lhs, condition.rhs);
    case "notEquals":
      return not(among(condition.lhs, condition.rhs));
    case "inList":
      return among(condition.string, condition.list);
    case "notInList":
      return not(among(condition.string, condition.list));
    case "matches":
      return matches(expand(condition.string), expand(condition.regex));
    case "notMatches":
      return not(matches(expand(condition.string), expand(condition.regex)));
    case "anyOf":
      return anyOf(asList(condition.conditions).map(inner));
    case "allOf":
      return not(anyOf(asList(condition.conditions).map(inner).map(not)));
    case "not":
      return not(inner(condition.condition));
    default:
      return undefined;
  }
}

function not(answer: boolean | undefined): boolean | undefined {
  return answer === undefined ? undefined : !answer;
}

function anyOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** Only the short names of the hosts are tried, so no pattern can take long. */
function matches(text: string | undefined, pattern: string | undefined): boolean | undefined {
  if (text === undefined || pattern === undefined || !HOSTS.some((host) => HOST_NAMES[host] === text)) return undefined;
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return undefined;
  }
}

/** The only host that has the programs which these variables name. */
export function hostOfPrograms(variables: ReadonlyMap<string, string>): Host | undefined {
  const programs = [...variables].flatMap(([name, value]) => (NAMES_PROGRAM.test(name) ? value : []));
  const isCross = variables.has("CMAKE_SYSTEM_NAME") || variables.has("CMAKE_TOOLCHAIN_FILE");
  return programs.some((path) => OF_WINDOWS.test(path) || (!isCross && path.endsWith("clang-cl")))
    ? "windows"
    : undefined;
}
