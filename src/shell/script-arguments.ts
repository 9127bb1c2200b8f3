const AT_COMMAND_START = /(?:^|[;|&(`]|\b(?:exec|then|do) )[ \t]*"?\$\{?(\w+)\}?"?(?=[\s)`;]|$)/gm;
const RUN_BY_PYTHON = /\b(?:run|call|check_call|check_output|Popen)\(\s*\[\s*sys\.argv\[(\d)\]/g;

/** A shell, Python or Perl script without its comments, and with its continued lines joined. */
export function codeOfScript(text: string): string {
  return text.replace(/(?:^|[ \t])#.*/gm, "").replace(/\\\r?\n/g, " ");
}

/** The positions, from 1, of the arguments that a shell or Python script plainly starts as programs. */
export function argumentsRunBy(path: string, code: string): number[] {
  if (path.endsWith(".py")) return Array.from(code.matchAll(RUN_BY_PYTHON), ([, position]) => Number(position));
  if (/\.(?!(?:ba)?sh$)\w+$/.test(path) || /\bshift\b|^\s*(?:function\b|\w+\s*\(\))/m.test(code)) return [];
  const kept = new Map(
    Array.from(code.matchAll(/^(\w+)="?\$\{?(\d)\}?"?$/gm), ([, name, position]) => [name, position]),
  );
  return Array.from(code.matchAll(AT_COMMAND_START), ([, name]) => Number(kept.get(name) ?? name)).filter(Boolean);
}
