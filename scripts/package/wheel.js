import { createHash } from "node:crypto";
import { zipSync } from "fflate";

/** It has no command `cmake-lint`, with which pip would silently overwrite cmakelang's. */
const NAME = "cmlint";
const UNIX = 3;
/** A fixed date, so that the same files give the same wheel. */
const DATE = new Date(2020, 0, 1);

const lines = (...all) => Buffer.from(`${all.join("\n")}\n`);

/** The wheel holds no Python code: pip puts the executable itself on the PATH, so nothing slows its start. */
export function wheelOf({ version, description }, platformTag, executable, licenses) {
  const [stem, tag] = [`${NAME}-${version}`, `py3-none-${platformTag}`];
  const command = `${stem}.data/scripts/${NAME}${platformTag.startsWith("win") ? ".exe" : ""}`;
  const files = {
    [command]: executable,
    [`${stem}.dist-info/licenses/LICENSES.txt`]: licenses,
    [`${stem}.dist-info/METADATA`]: lines(
      "Metadata-Version: 2.4",
      `Name: ${NAME}`,
      `Version: ${version}`,
      `Summary: ${description}`,
      "License-File: LICENSES.txt",
    ),
    [`${stem}.dist-info/WHEEL`]: lines(
      "Wheel-Version: 1.0",
      "Generator: cmake-lint",
      "Root-Is-Purelib: false",
      `Tag: ${tag}`,
    ),
  };
  const records = Object.entries(files).map(
    ([path, bytes]) => `${path},sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}`,
  );
  files[`${stem}.dist-info/RECORD`] = lines(...records, `${stem}.dist-info/RECORD,,`);
  const entries = Object.entries(files).map(([path, bytes]) => {
    const mode = path === command ? 0o100755 : 0o100644;
    return [path, [bytes, { os: UNIX, attrs: mode * 0x10000, mtime: DATE }]];
  });
  return { name: `${stem}-${tag}.whl`, bytes: zipSync(Object.fromEntries(entries)) };
}
