import { hasHole } from "../core/holes.js";
import { isAbsolute, resolve } from "../core/paths.js";
import type { Argument } from "../model/call.js";
import type { PathUse } from "../model/path-use.js";
import type { Invocation } from "./invocations.js";
import { EXPANSION } from "./shell-words.js";

export interface FileUse extends PathUse {
  /** The program that touches the file, without its wrappers. */
  readonly invocation: Invocation;
  /** Counts the programs of a step, so it tells which of two uses comes first. */
  readonly order: number;
  /** The path as the command spells it, if that is relative. */
  readonly relativeName: string | undefined;
  /** The argument inside a `cmake -P` script that touches the file. */
  readonly inScript: Argument | undefined;
}

export interface Read extends FileUse {
  /** The file is run: a program, or the script of an interpreter. */
  readonly isRun: boolean;
}

export interface Write extends FileUse {
  readonly manner: "always" | "if-changed" | "append";
  /** Whether the command makes a missing parent folder, or fails without it. */
  readonly folder: "made" | "needed" | "unknown";
  /** The path may mean something else, such as a folder or a prefix: the `-o` of an unknown tool. */
  readonly isGuess: boolean;
  /** A file that is there stays as it is, as with `touch`. */
  readonly keepsContent: boolean;
  /** It lists what the program has read, for the build tool. */
  readonly isDepfile: boolean;
  /** The file or folder of which it is a copy. */
  readonly copyOf: string | undefined;
}

export type WriteDetails = Partial<Omit<Write, keyof FileUse>>;

/** What the commands of a step do to files. */
export interface Effects {
  readonly reads: readonly Read[];
  readonly writes: readonly Write[];
  /** Folders that are filled with files whose names the command line does not give. */
  readonly writtenFolders: readonly Write[];
  /** Folders that are filled with no other files than those in `writes`. */
  readonly listedFolders: readonly Write[];
  /** Paths that an unknown tool is given. Any plain word counts as one, so most of them name nothing. */
  readonly mentions: readonly FileUse[];
  readonly madeDirectories: readonly FileUse[];
  readonly removes: readonly FileUse[];
  /** The programs that may write more than is listed. */
  readonly unknownWriters: readonly { readonly invocation: Invocation; readonly order: number }[];
  readonly writesUnknown: boolean;
}

const NO_FILE = /^(?:|-|nul|\/dev\/.*)$/i;

/** Collects the effects of a step, one program after another. */
export class EffectLog implements Effects {
  readonly reads: Read[] = [];
  readonly writes: Write[] = [];
  readonly writtenFolders: Write[] = [];
  readonly listedFolders: Write[] = [];
  readonly mentions: FileUse[] = [];
  readonly madeDirectories: FileUse[] = [];
  readonly removes: FileUse[] = [];
  readonly unknownWriters: { invocation: Invocation; order: number }[] = [];
  private programs = 0;

  /** `spell` gives one spelling to the paths that name one file. */
  constructor(readonly spell = (path: string): string => path) {}

  get writesUnknown(): boolean {
    return this.unknownWriters.length > 0;
  }

  /** `wordFor` finds the step's own word for a path, where the arguments stand in a script. */
  begin(invocation: Invocation, wordFor?: (path: string) => Argument): Recorder {
    return new Recorder(this, invocation, this.programs++, wordFor);
  }
}

/** Records what one program does. Each method takes a word, and the part of it that is a path. */
export class Recorder {
  constructor(
    readonly log: EffectLog,
    readonly invocation: Invocation,
    private readonly order: number,
    readonly wordFor: ((path: string) => Argument) | undefined,
  ) {}

  pathOf(name: string): string {
    const plain = /[*\\]/.test(name) ? name.replace(/\*+/g, EXPANSION).replaceAll("\\", "/") : name;
    return this.log.spell(resolve(this.invocation.workingDirectory, plain));
  }

  read(word: Argument, name = word.value): void {
    if (!NO_FILE.test(name)) this.log.reads.push(Object.assign(this.use(word, name), { isRun: false }));
  }

  run(word: Argument): void {
    this.log.reads.push(Object.assign(this.use(word, word.value), { isRun: true }));
  }

  mention(word: Argument, name = word.value): void {
    if (!NO_FILE.test(name)) this.log.mentions.push(this.use(word, name));
  }

  write(word: Argument, details: WriteDetails = {}, name = word.value): void {
    if (NO_FILE.test(name)) return;
    const write = this.written(word, details, name);
    this.log.writes.push(write);
    if (hasHole(write.path.charAt(0))) this.writeUnknown();
  }

  fill(word: Argument, details: WriteDetails = {}, name = word.value): void {
    this.log.writtenFolders.push(this.written(word, details, name));
  }

  fillAsListed(word: Argument, details: WriteDetails, name: string): void {
    this.log.listedFolders.push(this.written(word, details, name));
  }

  makeDirectory(word: Argument, name = word.value): void {
    this.log.madeDirectories.push(this.use(word, name));
  }

  remove(word: Argument, name = word.value): void {
    this.log.removes.push(this.use(word, name));
  }

  writeUnknown(): void {
    const { invocation, order, log } = this;
    if (log.unknownWriters.at(-1)?.order !== order) log.unknownWriters.push({ invocation, order });
  }

  private written(word: Argument, details: WriteDetails, name: string): Write {
    const {
      manner = "always",
      folder = "needed",
      isGuess = false,
      keepsContent = false,
      isDepfile = false,
      copyOf,
    } = details;
    return Object.assign(this.use(word, name), { manner, folder, isGuess, keepsContent, isDepfile, copyOf });
  }

  private use(word: Argument, name: string): FileUse {
    const path = this.pathOf(name);
    return {
      path,
      argument: this.wordFor?.(path) ?? word,
      invocation: this.invocation,
      order: this.order,
      relativeName: isAbsolute(name) ? undefined : name,
      inScript: this.wordFor && word,
    };
  }
}
