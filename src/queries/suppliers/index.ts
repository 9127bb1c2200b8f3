// What could supply a name or a file that seems absent.

export {
  notMadeUnseen,
  platformFinds,
  platformFindsModule,
  premisesOfAbsentFile,
  seemsAbsent,
} from "./absent-files.js";
export { sourceOf } from "./gaps.js";
export { entryIntoStub } from "./stubs.js";
export { isEvidentTypo, type Supplier } from "./supplier.js";
export { isSupplied, likeliestSupplierOf, suppliersOf } from "./suppliers.js";
export { couldBeMadeUnseen, isAbsent, isAbsentAtBuild, isMadeByCMake } from "./unseen-files.js";
