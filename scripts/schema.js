// Writes cmake-lint.schema.json from the schema that validates the settings.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { bundleOptions } from "./bundle.js";

const entryPoints = ["src/workspace/settings/settings-schema.ts"];
const { outputFiles } = await build({ ...bundleOptions(), entryPoints, format: "esm", write: false });
const { settingsJsonSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
writeFileSync("cmake-lint.schema.json", `${JSON.stringify(settingsJsonSchema(), undefined, 2)}\n`);
