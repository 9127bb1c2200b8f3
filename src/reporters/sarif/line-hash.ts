import { fromBytes } from "../../core/bytes.js";
import type { SourceFile } from "../../core/source.js";
import { answeredOnce } from "../../model/answers.js";

const WINDOW = 100;

/** For each line, the text that is hashed and how often that text has occurred so far. */
const windowsOf = answeredOnce((file: SourceFile): { text: string; occurrence: number }[] => {
  const text = `${fromBytes(file.text).replace(/[ \t]/g, "").replace(/\r\n?/g, "\n")}\uffff`;
  const counts = new Map<string, number>();
  const windows = [];
  let start = 0;
  do {
    const window = text.slice(start, start + WINDOW);
    const occurrence = (counts.get(window) ?? 0) + 1;
    counts.set(window, occurrence);
    windows.push({ text: window, occurrence });
    start = text.indexOf("\n", start) + 1;
  } while (start > 0);
  return windows;
});

/** GitHub's `primaryLocationLineHash`. Its upload action warns about every result that has any other value. */
export function lineHash(file: SourceFile, line: number): string {
  const { text = "", occurrence = 1 } = windowsOf(file)[line - 1] ?? {};
  let hash = 0n;
  for (let at = 0; at < WINDOW; at++) hash = BigInt.asUintN(64, hash * 37n + BigInt(text.charCodeAt(at) || 0));
  return `${hash.toString(16)}:${occurrence}`;
}
