import fc from "fast-check";

export type Text = fc.Arbitrary<string>;

export function oneOf(...choices: (string | Text)[]): Text {
  return fc.oneof(...choices.map((choice) => (typeof choice === "string" ? fc.constant(choice) : choice)));
}

/** One of the words, which blanks separate. */
export function word(words: string): Text {
  return fc.constantFrom(...words.split(" "));
}

export function some(piece: Text, maxLength: number, glue = "", minLength = 0): Text {
  return fc.array(piece, { minLength, maxLength }).map((pieces) => pieces.join(glue));
}

/** A template whose gaps are filled at random. */
export function code(literals: TemplateStringsArray, ...gaps: Text[]): Text {
  return fc.tuple(...gaps).map((texts) => literals.map((literal, at) => literal + (texts[at] ?? "")).join(""));
}

/** As a bracket argument, which CMake takes literally. */
export function literal(text: Text): Text {
  return text.map((value) => `[==[\n${value}]==]`);
}

export function integer(min: number, max: number): Text {
  return fc.integer({ min, max }).map(String);
}
