import { answeredOnce } from "../../model/answers.js";
import type { Gap } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";

/** A package, a program or a download declares no install rules by being found or run. */
const INSTALLS_NOTHING = /^(?:find_package|find_dependency|pkg_|execute_process$|exec_program$|file$|load_cache$)/;

/** Unseen code that could have called `install` or `export`: a command, a module, a folder or the parent project. */
export const unseenInstallersOf = answeredOnce(({ configuration }: Model): readonly Gap[] =>
  configuration.gaps.filter(
    ({ call, targets, variables }) => targets === true && variables && !(call && INSTALLS_NOTHING.test(call.name)),
  ),
);

/** Another project, fetched or added, knows nothing of this one's targets, tests and files. */
export function isOwnCode({ call }: Gap): boolean {
  return !call || !/^(?:fetchcontent_|add_subdirectory$|subdirs$)/.test(call.name);
}

/** The project's own unseen code that was told one of the names, or that needs no telling because it is a file. */
export function unseenInstallerOf(model: Model, ...names: readonly string[]): Gap | undefined {
  return unseenInstallersOf(model)
    .filter(isOwnCode)
    .find(({ call, commands }) => !call || commands === true || call.values.some((value) => names.includes(value)));
}
