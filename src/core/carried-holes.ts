import { asHole, type Hole, hole, keyOfHole, replaceSpellings, spellingsIn } from "./holes.js";

/** A hole on its way to another analysis, which may spell it differently. */
export interface CarriedHole extends Hole {
  readonly spelling: string;
  readonly key: string;
}

function withTexts(carried: CarriedHole, change: (text: string) => string): CarriedHole {
  const { key, label, assumed, programs, choice, stripped, variable, expression } = carried;
  return {
    ...carried,
    key: change(key),
    label: change(label),
    variable: variable && change(variable),
    expression: expression && { ...expression, parameters: expression.parameters.map(change) },
    assumed: assumed && change(assumed),
    programs: programs?.map(change),
    stripped: stripped && change(stripped),
    choice: choice && change(choice),
  };
}

/** The holes in these texts, and those that they are made of, the oldest first. */
export function carryHoles(texts: readonly string[]): CarriedHole[] {
  const spellings = new Set(texts.flatMap(spellingsIn));
  const note = (text: string): string => {
    for (const inner of spellingsIn(text)) spellings.add(inner);
    return text;
  };
  const carried: CarriedHole[] = [];
  for (const spelling of spellings) {
    const [description, key] = [asHole(spelling), keyOfHole(spelling)];
    if (description && key !== undefined) carried.push(withTexts({ ...description, spelling, key }, note));
  }
  return carried.sort((left, right) => (left.spelling < right.spelling ? -1 : 1));
}

/** Makes the holes in this analysis, and gives the function that respells a text that came with them. */
export function receiveHoles(holes: readonly CarriedHole[]): (text: string) => string {
  const respelled = new Map<string, string>();
  const translate = (text: string): string => replaceSpellings(text, (old) => respelled.get(old) ?? old);
  for (const carried of holes) {
    const { spelling, key, ...description } = withTexts(carried, translate);
    respelled.set(spelling, hole(key, description));
  }
  return translate;
}
