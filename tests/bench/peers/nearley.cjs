// nearley.cjs DESCRIPTION INPUT: exits 0 if nearley, with a moo lexer, accepts. It builds no tree.
const { readFileSync } = require("node:fs");
const moo = require("moo");
const nearley = require("nearley");

const { tokens, rules } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const names = (list) => new Set(list.map((token) => token.name));
const terminals = names(tokens);
const ignored = names(tokens.filter((token) => token.is_ignored));
const isWord = (token) => token.is_literal && /^\w+$/.test(token.text);
const words = terminals.has("NAME") ? tokens.filter(isWord) : [];

// moo refuses capturing groups.
const pattern = (text) =>
  new RegExp(text.replace(/\\.|\[(?:\\.|[^\]])*\]|\(/g, (part) => (part === "(" ? "(?:" : part)));

const definitions = {};
for (const token of tokens.filter((token) => !words.includes(token))) {
  const match = token.is_literal ? token.text : pattern(token.text);
  definitions[token.name] = { match, lineBreaks: token.is_ignored };
}
if (words.length > 0) {
  definitions.NAME.type = moo.keywords(Object.fromEntries(words.map((w) => [w.name, w.text])));
}
const lexer = moo.compile(definitions);
const next = lexer.next.bind(lexer);
lexer.next = () => {
  let token = next();
  while (token && ignored.has(token.type)) {
    token = next();
  }
  return token;
};

const parser = new nearley.Parser({
  Lexer: lexer,
  ParserStart: "start",
  ParserRules: rules.map(([name, right]) => ({
    name,
    symbols: right.map((symbol) => (terminals.has(symbol) ? { type: symbol } : symbol)),
    postprocess: () => null,
  })),
});
try {
  process.exitCode = parser.feed(readFileSync(process.argv[3], "utf8")).results.length > 0 ? 0 : 1;
} catch {
  process.exitCode = 1;
}
