import { existsSync, readdirSync } from "node:fs";
import { inputs as costly } from "./costly.js";
import { inputs as hostile } from "./hostile.js";
import { inputs as limit } from "./limit.js";
import { inputs as runaway } from "./runaway.js";
import { Tree } from "./tree.js";
import { inputs as valid } from "./valid.js";

/** Each has a `kind` (valid, limit, costly or hostile), a `name`, a default `scale` or null, and `about`. */
export const INPUTS = [...valid, ...limit, ...runaway, ...costly, ...hostile];

/** Writes one input into `folder`, which must be new or empty, and returns the folder to analyse. */
export function writeInput(name, folder, scale) {
  const input = INPUTS.find((each) => each.name === name);
  if (!input) throw new Error(`no input is called ${name}`);
  if (existsSync(folder) && readdirSync(folder).length > 0) throw new Error(`${folder} is not empty`);
  const tree = new Tree(folder);
  input.make(tree, scale ?? input.scale);
  return input.kind === "hostile" ? tree.at("project") : folder;
}
