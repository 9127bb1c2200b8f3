export { helperTarget } from "./helper-target.js";
export { unofferedPlatform } from "./unoffered-platform.js";
