export { helperTarget } from "./helper-target.js";
