import assert from "node:assert/strict";
import { join } from "node:path";
import { LimitExceeded } from "../../src/core/limits.js";
import { SOURCE_ROOT } from "../../src/core/paths.js";
import type { Span } from "../../src/core/source.js";
import { compileRegex } from "../../src/interpreter/regex/index.js";
import { decideCondition } from "../../src/parser/c-conditions.js";
import { scanDirectives } from "../../src/parser/c-directives.js";
import { parseExpressions, sourceOf } from "../../src/parser/expressions.js";
import { parseListFile } from "../../src/parser/list-file.js";
import { parseTemplate } from "../../src/parser/references.js";
import { FORMATS, formatReport } from "../../src/reporters/index.js";
import { foldersIn, readSide, sideOf } from "./corpus.js";
import { mutate, pick, type Random, seeded } from "./mutation.js";
import { analysisOf } from "./project.js";

/** Byte strings by path. */
type Sample = Record<string, string>;

interface Crash {
  readonly target: string;
  readonly seed: number;
  readonly input: Sample;
  readonly error: unknown;
}

const IS_CMAKE = /(?:CMakeLists\.txt|\.cmake)$/;
const PATTERNS = ["^(a+)+$", "([0-9]+)\\.([^.]*)", "(a|b*)?c|[]a-]", ".*\\.(c|h)$"];
const CONDITIONS = ["defined(A) && !defined B", "(A > 2 || 0x10) && !C"];

function checkSpan({ file, start, end }: Span): void {
  assert(start >= 0 && start <= end && end <= file.text.length, `the span ${start}-${end} is not within its file`);
}

/** Each throws if what it makes of the text cannot be right. */
const PARSERS: Record<string, (text: string) => void> = {
  "list files"(text) {
    const { commands, comments, problem } = parseListFile({ path: `${SOURCE_ROOT}/a.cmake`, text });
    for (const span of [...commands, ...commands.flatMap(({ args }) => args), ...comments]) checkSpan(span);
    if (problem) checkSpan(problem.span);
  },
  references(text) {
    const { parts, problem } = parseTemplate(text);
    if (!/[$\\]/.test(text)) assert.deepEqual([parts.join(""), problem], [text, undefined]);
  },
  expressions: (text) => assert.equal(sourceOf(parseExpressions(text).parts), text),
  "regular expressions"(text) {
    const regex = compileRegex(text);
    if ("problem" in regex) return;
    const subject = `aab1.2.c${text}`;
    for (const { start, end, groups } of regex.matchAll(subject, false))
      assert.equal(groups[0], subject.slice(start, end));
  },
  "#include lines"(text) {
    for (const { start, end } of scanDirectives({ status: "read", text }).includes)
      checkSpan({ file: { path: "", text }, start, end });
  },
  "#if conditions"(text) {
    assert.match(String(decideCondition(text, (name) => (name === "A" ? text : false))), /^(?:true|false|undefined)$/);
  },
};

function checkProject(sample: Sample): void {
  const files = Object.fromEntries(Object.entries(sample).map(([name, text]) => [name, Buffer.from(text, "latin1")]));
  const outcome = analysisOf(files, { bare: true });
  for (const { message } of outcome.failures) assert.doesNotMatch(message, /has a fault/);
  for (const { span, related, fix } of outcome.findings) {
    for (const place of [{ span }, ...related, ...(fix?.edits ?? [])]) checkSpan(place.span);
  }
  const options = {
    color: false,
    unfold: true,
    failOn: "warning",
    workingDirectory: SOURCE_ROOT,
    version: "0",
  } as const;
  for (const format of FORMATS) assert.doesNotMatch(formatReport(format, outcome, options), /[^\P{Cc}\n\t]/u);
}

function samplesIn(corpus: string): Sample[] {
  return foldersIn(corpus)
    .flatMap((rule) => foldersIn(join(corpus, rule)).map((name) => join(corpus, rule, name)))
    .map(sideOf)
    .map((side) =>
      Object.fromEntries(Object.entries(readSide(side).files).map(([name, bytes]) => [name, bytes.toString("latin1")])),
    );
}

/** Feeds mutations of the corpus to each parser, and to the whole pipeline. A limit is no crash; a fault is. */
export class Fuzzer {
  static readonly TARGETS = [...Object.keys(PARSERS), "projects"];
  private readonly samples: Sample[];
  private readonly texts: Record<string, string[]>;

  constructor(corpus: string) {
    this.samples = samplesIn(corpus);
    const files = this.samples.flatMap((sample) => Object.entries(sample));
    const code = files.filter(([name]) => IS_CMAKE.test(name)).map(([, text]) => text);
    const found = (pattern: RegExp): string[] => [...new Set(code.join("\n").match(pattern))];
    this.texts = {
      "list files": code,
      references: found(/\S*\$\w*\{\S*/g),
      expressions: found(/\S*\$<\S*/g),
      "regular expressions": [...PATTERNS, ...found(/(?<=(?:MATCHES|REGEX \w+) ")[^"]*/g)],
      "#include lines": files.map(([, text]) => text).filter((text) => text.includes("#include")),
      "#if conditions": CONDITIONS,
    };
  }

  /** One input, which only the target, the seed and the corpus decide. */
  try(target: string, seed: number): Crash | undefined {
    const random = seeded(seed);
    const [parser, texts = []] = [PARSERS[target], this.texts[target]];
    const input = parser
      ? { text: mutate(pick(random, texts), pick(random, texts), random, "bytes") }
      : this.project(random);
    try {
      if (parser) parser(input.text ?? "");
      else checkProject(input);
    } catch (error) {
      if (!(error instanceof LimitExceeded)) return { target, seed, input, error };
    }
    return undefined;
  }

  private project(random: Random): Sample {
    const [sample, donor] = [pick(random, this.samples), pick(random, this.samples)];
    const names = Object.keys(sample);
    const isOfBytes = random(8) === 0;
    const name = pick(random, isOfBytes ? names : names.filter((each) => IS_CMAKE.test(each)));
    const text = mutate(sample[name] ?? "", donor["CMakeLists.txt"] ?? "", random, isOfBytes ? "bytes" : "words");
    return { ...donor, ...sample, [name]: text };
  }
}
