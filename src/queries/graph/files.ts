export { type Dependency, dependenciesOf } from "./dependencies.js";
export { byproductsOf, outputsOf, producersOf } from "./products.js";
export { type SourceUse, sourcesOf } from "./sources.js";
