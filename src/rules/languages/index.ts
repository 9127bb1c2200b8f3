export { noLinkerLanguage } from "./no-linker-language.js";
export { sourceLanguageNotEnabled } from "./source-language-not-enabled.js";
export { sourcePropertyInOtherDirectory } from "./source-property-in-other-directory.js";
export { staticLibraryNotPic } from "./static-library-not-pic.js";
