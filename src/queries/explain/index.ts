// The facts that `explain` tells.

export {
  configuredFiles,
  editsThatRemake,
  type FileUser,
  filesNamed,
  type Maker,
  madeFiles,
  makersOf,
  pathsNamed,
  usersOf,
} from "./file.js";
export { declaresOption, optionsOf, switchesOf } from "./options.js";
export { type Wait, waitsOf } from "./target.js";
