import { InputError } from "./core/input-error.js";
import { entryOf } from "./findings/baseline.js";
import { analyseInSteps } from "./lint.js";
import type { AnalysisOptions, Earlier } from "./pipeline/options.js";
import type { DiskWorkspace } from "./workspace/open.js";
import { openRevision, type Revision } from "./workspace/revision.js";

/** What the same run finds at a git revision, by today's paths. It pauses after each configuration. */
export function* findingsAt(
  revision: Revision,
  today: DiskWorkspace,
  options: AnalysisOptions,
): Generator<void, Earlier> {
  const { workspace, caveats } = openRevision(revision, today);
  const renamed = new Map(revision.renamed);
  try {
    const { sightings, failures, context } = yield* analyseInSteps(workspace, { ...options, fixes: "unwanted" });
    const [failure] = failures;
    // Old findings would pass for new ones.
    if (failure)
      throw new InputError(`cannot compare with '${revision.name}', whose analysis is incomplete: ${failure.message}`);
    const entries = context.run(() =>
      sightings.map(({ span, ...rest }) => {
        const file = { path: renamed.get(span.file.path) ?? span.file.path, text: span.file.text };
        return { ...entryOf({ ...rest, span: { ...span, file } }), isDoubtful: rest.isDoubtful };
      }),
    );
    return { entries, caveats };
  } catch (error) {
    if (error instanceof InputError && error.message === workspace.whyEmpty()) return { entries: [], caveats };
    throw error;
  }
}
