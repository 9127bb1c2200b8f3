export type ScriptLanguage = "python" | "perl" | "shell";

/** By its extension or its first line. */
export function languageOfScript(path: string, text: string): ScriptLanguage | undefined {
  const interpreter = /^#!.*/.exec(text)?.[0] ?? "";
  if (path.endsWith(".py") || interpreter.includes("python")) return "python";
  if (path.endsWith(".pl") || interpreter.includes("perl")) return "perl";
  return path.endsWith(".sh") || /\b(?:ba|da|k|z)?sh\b/.test(interpreter) ? "shell" : undefined;
}

/** The arguments of the call whose opening parenthesis is just before `start`. */
export function argumentsAt(code: string, start: number): string[] {
  const args = [""];
  let depth = 0;
  for (const [token] of code.slice(start, start + 500).matchAll(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|./gs)) {
    if (/^[)\]}]$/.test(token) && depth-- === 0) break;
    if (/^[([{]$/.test(token)) depth++;
    if (token === "," && depth === 0) args.push("");
    else args[args.length - 1] += token;
  }
  return args.map((each) => each.trim());
}

/** Comments and the long strings that document code become blanks, so that offsets stay. */
export function withoutRemarks(text: string): string {
  return text.replace(/"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(?<![$\w{])#.*/g, (piece) =>
    /^(?:#|""")/.test(piece) ? piece.replace(/./g, " ") : piece,
  );
}
