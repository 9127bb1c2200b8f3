import type { FileContent, ReadContent, TextView } from "../../core/file-system.js";
import { digestOf, digestOfAnswer, digestOfError, digestOfRefusal, digestOfView, FAILURE, WHOLE } from "./digests.js";
import { type Answer, answerTo, type Details, type Question, type Stamp, stampAt, type Topic } from "./questions.js";

export type FileTopic = "file" | "listedFile";

/** A question that a run has asked. */
export interface Observation {
  readonly question: Question;
  /** Of the file or folder, from before it was first read. */
  readonly stamp: Stamp | undefined;
  /** Of what was used of the answer: `WHOLE`, `FAILURE` or a view's name. A file with none only had to be readable. */
  readonly digests: Record<string, string>;
}

const STAMPED: ReadonlySet<Topic> = new Set(["file", "listedFile", "folder", "isPresent"]);

/** All on which the result of some work rests. */
export class Recording {
  readonly started = Date.now();
  /** A question has had two answers, so the result fits no one state of the disk. */
  isTorn = false;
  private readonly byQuestion = new Map<string, Observation>();

  constructor(readonly keepsDigests = true) {}

  get observations(): Observation[] {
    return [...this.byQuestion.values()];
  }

  /** Call it before the question is answered. */
  open(question: Question, known?: Pick<Observation, "stamp">): Observation {
    const key = JSON.stringify(question);
    let observation = this.byQuestion.get(key);
    if (!observation) {
      const stamp = known ? known.stamp : STAMPED.has(question[0]) ? stampAt(question[1]) : undefined;
      observation = { question, stamp, digests: {} };
      this.byQuestion.set(key, observation);
    }
    return observation;
  }

  note({ digests }: Observation, part: string, digest: string): void {
    if ((digests[part] ?? digest) !== digest) this.isTorn = true;
    digests[part] = digest;
  }

  /** `FAILURE` is noted for every answer, and empty for a success, so that one after the other shows as torn. */
  noteOutcome(observation: Observation, failure = ""): void {
    this.note(observation, FAILURE, failure);
  }

  adopt(observations: readonly Observation[]): void {
    for (const other of observations) {
      const own = this.open(other.question, other);
      for (const [part, digest] of Object.entries(other.digests)) this.note(own, part, digest);
    }
  }
}

let current: Recording | undefined;

/** Nothing else may use the disk in this thread meanwhile. A recording around this one learns all that this one does. */
export async function record<Result>(recording: Recording, work: () => Promise<Result>): Promise<Result> {
  const outer = current;
  current = recording;
  try {
    return await work();
  } finally {
    current = outer;
    restOn(recording.observations);
    if (outer && recording.isTorn) outer.isTorn = true;
  }
}

/** Tells the recording that a result is used which came from these answers. */
export function restOn(observations: readonly Observation[]): void {
  current?.adopt(observations);
}

export function ask<Of extends Exclude<Topic, FileTopic>>(topic: Of, ...details: Details<Of>): Answer<Of> {
  const question: Question = [topic, ...(details as [string, unknown?])];
  const [recording, observation] = [current, current?.open(question)];
  if (!recording?.keepsDigests || !observation) return answerTo(question) as Answer<Of>;
  try {
    const answer = answerTo(question) as Answer<Of>;
    recording.noteOutcome(observation);
    recording.note(observation, WHOLE, digestOfAnswer(topic, answer));
    return answer;
  } catch (error) {
    recording.noteOutcome(observation, digestOfError(error));
    throw error;
  }
}

/** A text that tells the recording how much of it is used. */
class RecordedText {
  readonly status = "read";
  private isWhollyUsed = false;

  constructor(
    readonly unnoticed: string,
    private readonly note: (part: string, digest: string) => void,
  ) {}

  get text(): string {
    if (!this.isWhollyUsed) this.note(WHOLE, digestOf(this.unnoticed, "latin1"));
    this.isWhollyUsed = true;
    return this.unnoticed;
  }

  through<Seen>(view: TextView<Seen>): Seen {
    const seen = view.of(this.unnoticed);
    if (!this.isWhollyUsed) this.note(view.name, digestOfView(view, seen));
    return seen;
  }
}

export function askForText(topic: FileTopic, path: string, mostBytes: number): FileContent {
  const question: Question = [topic, path, mostBytes];
  const [recording, observation] = [current, current?.open(question)];
  const content = answerTo(question) as FileContent;
  if (!recording?.keepsDigests || !observation) return content;
  recording.noteOutcome(observation, content.status === "read" ? "" : digestOfRefusal(content));
  if (content.status !== "read") return content;
  return new RecordedText(content.text, (part, digest) => recording.note(observation, part, digest));
}

/** Only for deciding what to keep in memory: no result may depend on it. */
export function sizeOf(content: ReadContent): number {
  return (content instanceof RecordedText ? content.unnoticed : content.text).length;
}

/** The variables of this process. They can be asked for by name, and not listed. */
export const environment: Readonly<Record<string, string | undefined>> = new Proxy(
  {},
  { get: (_, name) => (typeof name === "string" ? ask("variable", name) : undefined) },
);

/** The state in which files and folders were first seen, by the bytes of the machine's paths. */
export type Stamps = ReadonlyMap<string, string>;

export function stampOf(path: string): string {
  return stampAt(path).text;
}

/** Tells which files and folders to watch for the result of `work`. */
export async function recordLooks<Result>(work: () => Promise<Result>): Promise<[Result, Stamps]> {
  const recording = new Recording(false);
  const result = await record(recording, work);
  const stamps = new Map<string, string>();
  for (const { question, stamp } of recording.observations)
    if (stamp && !stamps.has(question[1])) stamps.set(question[1], stamp.text);
  return [result, stamps];
}
