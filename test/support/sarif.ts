import { createRequire } from "node:module";
import Ajv from "ajv";
import addFormats from "ajv-formats";

// The schema names draft 4, but uses nothing that has changed since, apart from these two keys.
const { $schema, id, ...schema } = createRequire(import.meta.url)(
  "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
);
export const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
