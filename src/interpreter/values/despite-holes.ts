import {
  asHole,
  derivedHole,
  type HoleKind,
  hasHole,
  replaceHoles,
  replaceSpellings,
  withOutputsStripped,
} from "../../core/holes.js";

const PATH_SAMPLES = ["/x", "/Opt/y-1.2/z.d", "/x"];

/** Typical values of each kind of hole, unlike each other. */
const SAMPLES: Readonly<Record<HoleKind, readonly string[]>> = {
  word: ["x", "1.2.3", "Y-2"],
  text: ["x", "1.2.3", "Opt/y-2/z.d"],
  path: PATH_SAMPLES,
  program: PATH_SAMPLES,
};

export const SAMPLE_ROUNDS = [0, 1, 2] as const;

export function withSample(value: string, round: number): string {
  return replaceHoles(value, ({ kind }) => SAMPLES[kind][round] ?? "");
}

/**
 * Applies an operation to operands that may have holes. Its result stands where filling the holes first would have
 * made no difference, as for the file name of `${hole}/a.h`. Otherwise the result is a hole of the given kind.
 */
export function despiteHoles(
  name: string,
  operands: readonly string[],
  operation: (...operands: string[]) => string,
  kind: HoleKind = "text",
): string {
  const result = operation(...operands);
  if (!operands.some(hasHole)) return result;
  const isStable =
    (hasHole(result) || !operands.some(asHole)) &&
    SAMPLE_ROUNDS.every(
      (round) => operation(...operands.map((operand) => withSample(operand, round))) === withSample(result, round),
    );
  return isStable ? withOutputsStripped(result) : derivedHole(name, operands, kind);
}

/** For an operation that works byte by byte: each hole becomes what the operation makes of it. */
export function deriveEachHole(name: string, value: string, kind?: HoleKind): string {
  return replaceSpellings(value, (spelling) => {
    const own = asHole(spelling)?.kind;
    return derivedHole(name, [spelling], kind ?? (own === "word" ? own : "text"));
  });
}
