export * from "./calls/index.js";
export * from "./command-lines/index.js";
export * from "./expressions/index.js";
export * from "./inputs/index.js";
export * from "./languages/index.js";
export * from "./names/index.js";
export * from "./order/index.js";
export * from "./outputs/index.js";
