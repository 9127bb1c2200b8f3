export { forbidden } from "./forbidden.js";
