import { createHash } from "node:crypto";
import { lowerCase, upperCase } from "../../core/bytes.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { asHole, derivedHole, HOLE_RANGE, hasHole, replaceSpellings, withOutputsStripped } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import { deriveEachHole, despiteHoles } from "../values/despite-holes.js";

export const HASHES = "MD5 SHA1 SHA224 SHA256 SHA384 SHA512 SHA3_224 SHA3_256 SHA3_384 SHA3_512".split(" ");

export function hashOf(algorithm: string, text: string): string {
  if (hasHole(text)) return derivedHole(algorithm, [text], "word");
  return createHash(algorithm.replace("_", "-")).update(text, "latin1").digest("hex");
}

export function hexOf(text: string): string {
  if (hasHole(text)) return derivedHole("HEX", [text], "word");
  checkValueSize(2 * text.length);
  return Buffer.from(text, "latin1").toString("hex");
}

export function toUpper(text: string): string {
  return deriveEachHole("TOUPPER", upperCase(text));
}

export function toLower(text: string): string {
  return deriveEachHole("TOLOWER", lowerCase(text));
}

function isBlank(code: number): boolean {
  return code === 0x20 || (code >= 0x09 && code <= 0x0d);
}

export function strip(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return withOutputsStripped(text.slice(start, end));
}

const NOT_IN_IDENTIFIER = new RegExp(`[^A-Za-z0-9_${HOLE_RANGE}]`, "g");

export function cIdentifier(text: string): string {
  const identifier = text.replace(NOT_IN_IDENTIFIER, "_").replace(/^\d/, "_$&");
  return deriveEachHole("MAKE_C_IDENTIFIER", identifier, "word");
}

export function replaceText(text: string, sought: string, replacement: string): string {
  if (sought === "") return text;
  const pieces = text.split(sought);
  spend(pieces.length / PER_COMMAND.elements);
  checkValueSize(text.length + (pieces.length - 1) * (replacement.length - sought.length));
  if (hasHole(sought)) {
    return pieces.length > 1 || text === ""
      ? pieces.join(replacement)
      : derivedHole("REPLACE", [text, sought, replacement]);
  }
  if (!hasHole(text)) return pieces.join(replacement);
  const replaceIn = (value: string): string => value.split(sought).join(replacement);
  const kind = replacement.includes(";") ? "text" : undefined;
  const name = `REPLACE ${sought} ${replacement}`;
  const replaceInHole = (spelling: string): string =>
    despiteHoles(name, [spelling], replaceIn, kind ?? (asHole(spelling)?.kind === "word" ? "word" : "text"));
  return pieces.map((piece) => replaceSpellings(piece, replaceInHole)).join(replacement);
}

/** An expression that is never closed stays. Empty list elements go too. */
export function stripExpressions(text: string): string {
  let kept = "";
  let from = 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/\$<|>/g)) {
    if (token === "$<" && depth++ === 0) {
      kept += text.slice(from, index);
      from = index;
    } else if (token === ">" && depth > 0 && --depth === 0) from = index + 1;
  }
  return (kept + text.slice(from)).split(";").filter(Boolean).join(";");
}
