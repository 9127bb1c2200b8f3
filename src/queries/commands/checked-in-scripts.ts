import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Effects } from "../../shell/effect-log.js";
import { codeOfScript } from "../../shell/script-arguments.js";

interface RunScript {
  readonly path: string;
  readonly code: string;
  /** The words after the script. */
  readonly args: readonly Argument[];
}

/** The checked-in scripts that some commands run. */
export function scriptsRunIn({ configuration: { files } }: Model, { reads }: Effects): RunScript[] {
  return reads.flatMap(({ isRun, path, argument, invocation: { words } }) => {
    const content = isRun && isWithin(path, SOURCE_ROOT) ? files.read(path) : undefined;
    if (content?.status !== "read" || path.endsWith(".cmake")) return [];
    const at = words.findIndex(({ node, value }) => node === argument.node && value === argument.value);
    return [{ path, code: codeOfScript(content.text), args: words.slice(at + 1) }];
  });
}
