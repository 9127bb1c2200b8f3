import { join } from "node:path";
import { captures, pagesIn, pageVersion, versioned, words } from "./manual.js";
import { moduleNames, readModule } from "./modules.js";
import { PROPERTY_FOLDERS } from "./tables.js";

/** Which pages the manual has, and the versions that they start with. It takes none of their text. */
export function pageTable(help) {
  const modules = join(help, "../Modules");
  const datedPages = (folder) =>
    pagesIn(join(help, folder))
      // A link is made from the name, so it must lead to the page.
      .filter(({ file, name }) => file === name.replace(/[<>]/g, ""))
      .map((page) => versioned(page.name, pageVersion(page)));
  const documented = pagesIn(join(help, "module")).map(({ file }) => file);
  const entries = moduleNames(modules)
    .filter((name) => documented.includes(name))
    .map((name) => {
      const { documentation } = readModule(modules, name);
      const commands = captures(documentation, /\.\. command:: (\w+)$/gm).map(
        (command) => `${command.toLowerCase()}()`,
      );
      return [`module/${name}`, words([...commands, ...captures(documentation, /\.\. variable:: (\w+)$/gm)])];
    });
  return Object.fromEntries([
    ...["variable", ...Object.values(PROPERTY_FOLDERS)].map((folder) => [folder, words(datedPages(folder))]),
    ...entries,
  ]);
}
