import { releaseNumber } from "../../../core/versions.js";
import { cmakeNeededByStub } from "../../../knowledge/packages.js";
import { callChainOf } from "../../../queries/code/index.js";
import {
  answeredOnce,
  type Call,
  concerns,
  guardsOf,
  isWithin,
  type Model,
  nameOf,
  SOURCE_ROOT,
  Topic,
  withoutExtension,
} from "../../shared/index.js";

function isAlwaysLoaded({ name, node, values, guard }: Call): boolean {
  const isOptional = name === "find_package" && (!values.includes("REQUIRED") || node.args[0]?.text !== values[0]);
  const isChosen = [...guardsOf(guard)].some(
    ({ reads, passedAt }) => passedAt === undefined && concerns(reads, Topic.choice),
  );
  return !isOptional && !isChosen;
}

/** The newest release that is needed by a package without which the project does not configure; 0 if none is known. */
export const releaseNeededByPackages = answeredOnce(({ configuration: { calls } }: Model): number => {
  let newest = 0;
  const seen = new Set<string>();
  for (const call of calls) {
    const { path } = call.node.file;
    if (!call.isEmulated || isWithin(path, SOURCE_ROOT) || seen.has(path)) continue;
    seen.add(path);
    const version = cmakeNeededByStub(withoutExtension(nameOf(path)));
    const loader = [...callChainOf(call)].find(({ isEmulated }) => !isEmulated);
    if (version && loader && isAlwaysLoaded(loader)) newest = Math.max(newest, releaseNumber(version));
  }
  return newest;
});
