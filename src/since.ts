import { InputError } from "./core/input-error.js";
import { analyseInSteps } from "./lint.js";
import type { AnalysisOptions, Earlier } from "./pipeline/options.js";
import type { DiskWorkspace } from "./workspace/open.js";
import { openRevision } from "./workspace/revision.js";

/** What the same run finds at a git revision, by today's paths. It pauses after each configuration. */
export function* findingsAt(name: string, today: DiskWorkspace, options: AnalysisOptions): Generator<void, Earlier> {
  const { workspace, renamed, caveats } = openRevision(today, name);
  try {
    const { sightings, failures } = yield* analyseInSteps(workspace, { ...options, fixes: "unwanted" });
    const [failure] = failures;
    // Old findings would pass for new ones.
    if (failure)
      throw new InputError(`cannot compare with '${name}', whose analysis is incomplete: ${failure.message}`);
    const moved = sightings.map(({ span, ...rest }) => {
      const path = renamed.get(span.file.path) ?? span.file.path;
      return { ...rest, span: { ...span, file: { path, text: span.file.text } } };
    });
    return { sightings: moved, caveats };
  } catch (error) {
    if (error instanceof InputError && error.message === workspace.whyEmpty()) return { sightings: [], caveats };
    throw error;
  }
}
