import type { FileContent, TextView } from "../../core/file-system.js";
import { DIRECTIVE_LINES } from "../../parser/c-directives.js";
import { AS_COMMITTED } from "../disk/blobs.js";
import {
  digestOf,
  digestOfAnswer,
  digestOfError,
  digestOfRefusal,
  digestOfView,
  FAILURE,
  WHOLE,
} from "../disk/digests.js";
import { answerTo, type Stamp, stampAt, type Topic } from "../disk/questions.js";
import type { Observation } from "../disk/recorder.js";

/** A view that is not listed never holds. */
const VIEWS: readonly TextView<unknown>[] = [DIRECTIVE_LINES, AS_COMMITTED];
const PROVED_BY_STAMP: ReadonlySet<Topic> = new Set(["file", "listedFile", "folder"]);
/** The coarsest clock of a file system. A second edit within one tick leaves the stamp as it was. */
const TICK_MILLISECONDS = 2000;

/** The stamp, if it will prove that the answer is still the same. `started` is a time before it was taken. */
export function provingStamp({ question, stamp, digests }: Observation, started: number): Stamp | undefined {
  // An error may pass without any change to the file.
  const proves = stamp && PROVED_BY_STAMP.has(question[0]) && !digests[FAILURE];
  return proves && stamp.changed < started - TICK_MILLISECONDS ? stamp : undefined;
}

/**
 * The observations with today's stamps, or nothing if one would have another answer now. They must have no stamps but
 * those that prove.
 */
export function stillHolding(observations: readonly Observation[]): Observation[] | undefined {
  const started = Date.now();
  const held: Observation[] = [];
  const isGit = ({ question }: Observation): boolean => question[0] === "git";
  // Starting git costs as much as a thousand stamps, so it comes last.
  for (const observation of [...observations.filter((each) => !isGit(each)), ...observations.filter(isGit)]) {
    const [topic, path] = observation.question;
    const stamp = PROVED_BY_STAMP.has(topic) ? stampAt(path) : undefined;
    if (stamp && stamp.text === observation.stamp?.text) held.push(observation);
    else if (hasSameAnswer(observation))
      held.push({ ...observation, stamp: provingStamp({ ...observation, stamp }, started) });
    else return undefined;
  }
  return held;
}

function hasSameAnswer({ question, digests: { [FAILURE]: failure = "", ...used } }: Observation): boolean {
  const [topic] = question;
  try {
    const answer = answerTo(question);
    if (topic !== "file" && topic !== "listedFile") return digestOfAnswer(topic, answer) === used[WHOLE];
    const content = answer as FileContent;
    if (content.status !== "read") return digestOfRefusal(content) === failure;
    return (
      failure === "" && Object.entries(used).every(([part, digest]) => digestOfPart(part, content.text) === digest)
    );
  } catch (error) {
    return digestOfError(error) === failure;
  }
}

function digestOfPart(part: string, text: string): string | undefined {
  if (part === WHOLE) return digestOf(text, "latin1");
  const view = VIEWS.find(({ name }) => name === part);
  return view && digestOfView(view, view.of(text));
}
