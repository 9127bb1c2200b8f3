import { hasHole } from "../../core/holes.js";
import { couldBeSame } from "../../core/partly-known-paths.js";
import { gapCouldDefine } from "../../interpreter/state/gaps.js";
import { isCMakeVariable } from "../../knowledge/cmake-names.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call, Expansion } from "../../model/call.js";
import type { UnsetRead } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { guardsOf } from "../../model/origins.js";
import { soleReferenceIn } from "../../parser/references.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import { assignmentsOf } from "../code/index.js";

/** CMake itself leaves these empty, unless the user sets them. */
const EMPTY_BY_DEFAULT = /^CMAKE_(?:BUILD_TYPE|CONFIGURATION_TYPES|[A-Z_]+_FLAGS)$/;
const SDK_PLATFORM = /^"?(?:android|ios|emscripten|ohos)"?$/i;

/** The words that read a variable which is unset here, but which CMake or unseen code may well set. */
const readsOfUnseenVariables = answeredOnce(({ configuration }: Model): ReadonlyMap<ArgumentNode, string> => {
  const mayBeSet = ({ name, call }: UnsetRead): boolean =>
    (/^(?:CMAKE|CPACK|CTEST)_/.test(name) && isCMakeVariable(name) && !EMPTY_BY_DEFAULT.test(name)) ||
    gapCouldDefine(configuration, "variables", name, call);
  return new Map(configuration.variables.unsetReads.filter(mayBeSet).map(({ node, name }) => [node, name]));
});

const partlyKnownVariables = answeredOnce((model: Model): readonly string[] =>
  [...assignmentsOf(model).keys()].filter((name) => hasHole(name) && /\w/.test(name)),
);

/** Such a build is started by Gradle or a wrapper of the SDK, which sets what CMake leaves empty. */
function isSetBySdk(name: string, { guard }: Call): boolean {
  if (!EMPTY_BY_DEFAULT.test(name)) return false;
  return [...guardsOf(guard)].some(({ holds, node }) => holds && node.args.some(({ text }) => SDK_PLATFORM.test(text)));
}

/** A variable that these words of a call lack, at once or through one copy, and that a real run may well have. */
export function variableSetUnseen(model: Model, call: Call, words: readonly Expansion[]): string | undefined {
  const unseenIn = (nodes: readonly ArgumentNode[]): string | undefined =>
    nodes.map((node) => readsOfUnseenVariables(model).get(node)).find(Boolean);
  const isCopy = (name: string): boolean =>
    (assignmentsOf(model).get(name) ?? []).some((assignment) => unseenIn(assignment.call.node.args));
  const isComputed = (name: string): boolean => partlyKnownVariables(model).some((other) => couldBeSame(other, name));
  const vanished = words.flatMap(({ node, count }) => (count === 0 && soleReferenceIn(node.text)) || []);
  return (
    unseenIn(words.map(({ node }) => node)) ??
    vanished.find((name) => isCopy(name) || isComputed(name) || isSetBySdk(name, call)) ??
    (call.name === "list" ? call.values.slice(1, 2).find(isCopy) : undefined)
  );
}
