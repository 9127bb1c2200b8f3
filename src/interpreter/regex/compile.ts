/** One entry for each byte, and a last one for holes. */
export type ByteSet = Uint8Array;

export const HOLE_SLOT = 256;

export const Op = { literal: 0, one: 1, many: 2, fork: 3, jump: 4, save: 5, start: 6, end: 7 } as const;

/**
 * `operand` is the code unit of a `literal`, the slot of a `save`, and for `fork` and `jump` the distance to the
 * other instruction. A `fork` tries the next instruction first.
 */
export interface Instruction {
  readonly op: (typeof Op)[keyof typeof Op];
  readonly operand: number;
  readonly set: ByteSet | undefined;
}

export interface Program {
  readonly code: readonly Instruction[];
  readonly groupCount: number;
}

interface Fragment {
  readonly code: Instruction[];
  readonly canBeEmpty: boolean;
}

const MOST_GROUPS = 31;

class PatternProblem extends Error {}

function instruction(op: Instruction["op"], operand = 0, set?: ByteSet): Instruction {
  return { op, operand, set };
}

function isQuantifier(char: string | undefined): boolean {
  return char === "*" || char === "+" || char === "?";
}

function repeated({ code }: Fragment, quantifier: string): Instruction[] {
  const size = code.length;
  if (quantifier === "?") return [instruction(Op.fork, size + 1), ...code];
  const set = size === 1 ? code[0]?.set : undefined;
  if (set) return [...(quantifier === "+" ? code : []), instruction(Op.many, 0, set)];
  if (quantifier === "+") return [...code, instruction(Op.fork, 2), instruction(Op.jump, -size - 1)];
  return [instruction(Op.fork, size + 2), ...code, instruction(Op.jump, -size - 1)];
}

/** Its recursion is bounded by MOST_GROUPS. */
class Compiler {
  at = 0;
  groupCount = 0;

  constructor(private readonly pattern: string) {}

  alternatives(): Fragment {
    const branches = [this.sequence()];
    while (this.take("|")) branches.push(this.sequence());
    const size = branches.reduce((sum, { code }) => sum + code.length + 2, -2);
    const code: Instruction[] = [];
    for (const branch of branches) {
      const isLast = branch === branches.at(-1);
      if (!isLast) code.push(instruction(Op.fork, branch.code.length + 2));
      for (const step of branch.code) code.push(step);
      if (!isLast) code.push(instruction(Op.jump, size - code.length));
    }
    return { code, canBeEmpty: branches.some(({ canBeEmpty }) => canBeEmpty) };
  }

  private sequence(): Fragment {
    const code: Instruction[] = [];
    let canBeEmpty = true;
    while (this.at < this.pattern.length && this.pattern[this.at] !== "|" && this.pattern[this.at] !== ")") {
      const piece = this.piece();
      for (const step of piece.code) code.push(step);
      canBeEmpty &&= piece.canBeEmpty;
    }
    return { code, canBeEmpty };
  }

  private piece(): Fragment {
    const atom = this.atom();
    const quantifier = this.pattern[this.at] ?? "";
    if (!isQuantifier(quantifier)) return atom;
    if (atom.canBeEmpty && quantifier !== "?") throw new PatternProblem(`what '${quantifier}' repeats can be empty`);
    const next = this.pattern[++this.at];
    if (isQuantifier(next)) throw new PatternProblem(`'${next}' cannot follow '${quantifier}'`);
    return { code: repeated(atom, quantifier), canBeEmpty: quantifier !== "+" };
  }

  private atom(): Fragment {
    const char = this.pattern[this.at++];
    if (isQuantifier(char)) throw new PatternProblem(`'${char}' has nothing to repeat`);
    if (char === "^" || char === "$")
      return { code: [instruction(char === "^" ? Op.start : Op.end)], canBeEmpty: true };
    if (char === "(") return this.group();
    if (char === "." || char === "[") {
      const set = char === "." ? new Uint8Array(HOLE_SLOT + 1).fill(1) : this.byteClass();
      return { code: [instruction(Op.one, 0, set)], canBeEmpty: false };
    }
    if (char === "\\" && this.at++ === this.pattern.length) throw new PatternProblem("it ends in a backslash");
    return { code: [instruction(Op.literal, this.pattern.charCodeAt(this.at - 1))], canBeEmpty: false };
  }

  private group(): Fragment {
    const number = ++this.groupCount;
    if (number > MOST_GROUPS) throw new PatternProblem(`it has more than ${MOST_GROUPS} groups`);
    const { code, canBeEmpty } = this.alternatives();
    if (!this.take(")")) throw new PatternProblem("a '(' is never closed");
    return { code: [instruction(Op.save, 2 * number), ...code, instruction(Op.save, 2 * number + 1)], canBeEmpty };
  }

  private byteClass(): ByteSet {
    const { pattern } = this;
    const member = this.take("^") ? 0 : 1;
    const set = new Uint8Array(HOLE_SLOT + 1).fill(1 - member);
    for (const first = this.at; this.at === first || !this.take("]"); this.at++) {
      if (this.at >= pattern.length) throw new PatternProblem("a '[' is never closed");
      const isRange = pattern[this.at] === "-" && this.at > first && (pattern[this.at + 1] ?? "]") !== "]";
      const low = pattern.charCodeAt(isRange ? this.at++ - 1 : this.at);
      const high = pattern.charCodeAt(this.at);
      if (low > high) throw new PatternProblem("a range in '[...]' runs backwards");
      set.fill(member, low, Math.min(high + 1, HOLE_SLOT));
    }
    return set;
  }

  private take(char: string): boolean {
    if (this.pattern[this.at] !== char) return false;
    this.at++;
    return true;
  }
}

/** `problem` continues "does not compile: ". */
export function compileProgram(pattern: string): Program | { readonly problem: string } {
  const compiler = new Compiler(pattern);
  try {
    const { code } = compiler.alternatives();
    return compiler.at < pattern.length
      ? { problem: "a ')' closes nothing" }
      : { code, groupCount: compiler.groupCount };
  } catch (error) {
    if (error instanceof PatternProblem) return { problem: error.message };
    throw error;
  }
}
