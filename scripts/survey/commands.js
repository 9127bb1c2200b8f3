// Reads just enough CMake to place an edit. It shares no code with the parser, which is under test.
const TOKEN = /#?\[(=*)\[[\s\S]*?\]\1\]|#.*|"(?:[^"\\]|\\[\s\S])*"|[()]|(?:[^\s()#"\\]|\\.)+/g;

/** The commands of a file, each with its name in lower case. `head` and `words` have their text and offset. */
export function commandsOf(text) {
  const commands = [];
  let depth = 0;
  let head;
  for (const { 0: token, index: at } of text.matchAll(TOKEN)) {
    if (token.startsWith("#")) continue;
    if (token === "(") {
      if (depth++ === 0) commands.push({ name: head.text.toLowerCase(), head, words: [], end: text.length });
    } else if (token === ")") {
      if (--depth === 0) commands.at(-1).end = at + 1;
    } else if (depth === 0) head = { text: token, at };
    else commands.at(-1).words.push({ text: token, at });
  }
  return commands;
}

/** The words that are no keywords, each with the keyword that it stands under. */
export function underKeywords(words, keywordPattern) {
  let keyword;
  return words.flatMap((word) => {
    if (!keywordPattern.test(word.text)) return [{ ...word, keyword }];
    keyword = word.text;
    return [];
  });
}

export function lineAt(text, offset) {
  return text.slice(0, offset).split("\n").length;
}
