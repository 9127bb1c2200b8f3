// What could supply a name or a file that seems absent.

export { absentSources, type Maker, platformFinds, platformFindsModule } from "./absent-sources.js";
export { sourceOf } from "./gaps.js";
export { isEvidentSlip, type Supplier } from "./supplier.js";
export { isSupplied, likeliestSupplierOf, suppliersOf } from "./suppliers.js";
