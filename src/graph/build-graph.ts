import type { Answer } from "../core/truth.js";
import { answeredOnce } from "../model/answers.js";
import type { GeneratorFamily, Model } from "../model/model.js";
import type { Step, Target } from "../model/targets.js";
import { defectsOf, type Reads } from "./defects/classify.js";
import type { Defect } from "./defects/defect.js";
import type { Action } from "./order/actions.js";
import { runsBefore } from "./order/runs-before.js";
import { downstreamOf } from "./reads/downstream.js";
import { type Goal, goalOf } from "./reads/goals.js";
import { type Depth, type FileRead, readsByPath, readsOf } from "./reads/reads.js";
import { editsThatRemake, rerunsOn, runsAtEveryBuild } from "./reads/reruns.js";
import {
  filesOfCMake,
  filesOfSteps,
  fillersOf,
  isKnown,
  isWrittenByCommand,
  makersOf,
  type Writer,
  writersOf,
} from "./writes/writers.js";

/** The build that CMake would make of one configuration. Each answer is worked out when it is first asked for. */
export class BuildGraph {
  constructor(private readonly model: Model) {}

  /** Whatever makes the file: steps, a link, or CMake itself. A guess counts only where nothing is known. */
  writers(path: string): readonly Writer[] {
    return writersOf(this.model, path);
  }

  /** The steps among them: those that declare it, or else those that write it all the same. */
  makers(path: string): readonly Writer<Step>[] {
    return makersOf(this.model, path);
  }

  /** The steps that fill a folder above the file with files of unknown names, the nearest first. */
  fillers(path: string): readonly Writer<Step>[] {
    return fillersOf(this.model, path);
  }

  /** Whether a command is known to write the file, whatever is declared. */
  isWrittenByCommand(path: string): boolean {
    return isWrittenByCommand(this.model, path);
  }

  /** The files that steps or CMake itself are known to write. */
  writtenFiles(): string[] {
    const ofSteps = [...filesOfSteps(this.model)].flatMap(([path, writers]) => (writers.some(isKnown) ? path : []));
    return [...new Set([...ofSteps, ...filesOfCMake(this.model).keys()])];
  }

  /** Every read, guesses too. */
  reads(depth: Depth): Iterable<FileRead> {
    return readsOf(this.model, depth);
  }

  readers(path: string): readonly FileRead[] {
    return readsByPath(this.model).get(path) ?? [];
  }

  readFiles(): Iterable<string> {
    return readsByPath(this.model).keys();
  }

  /** Whether the writer is done when the reader starts, in every build that runs the reader. */
  runsBefore(writer: Action, reader: Action, generator: GeneratorFamily): Answer {
    return runsBefore(this.model, writer, reader, generator);
  }

  /** Whether a change to the file makes the action run again. */
  rerunsOn(reader: Action, path: string): Answer {
    return rerunsOn(this.model, reader, path);
  }

  runsAtEveryBuild(step: Step): Answer {
    return runsAtEveryBuild(this.model, step);
  }

  /** The files that nothing makes, and whose change makes the build write this one again. It stops near `most`. */
  editsThatRemake(path: string, most = Infinity): string[] {
    return editsThatRemake(this.model, path, most);
  }

  /** The actions that read the file, and those that read what these write, nearest first. */
  downstreamOf(path: string): Iterable<Action> {
    return downstreamOf(this.model, path);
  }

  goalOf(subject: Action | Target): Goal {
    return goalOf(this.model, subject);
  }

  /** Each read has at most one. */
  defects<Group extends keyof Reads>(group: Group): readonly Defect<Reads[Group]>[] {
    return defectsOf(this.model, group);
  }
}

export const graphOf = answeredOnce((model: Model) => new BuildGraph(model));
