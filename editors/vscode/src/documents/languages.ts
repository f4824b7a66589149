// The language modes of the notations. Their ids are those that other extensions use, so that both
// serve the same document. Only `cfg` has a prefix, as that id is taken by settings files.
import { extname } from "node:path";
import type { TextDocument } from "vscode";
import { contributes } from "../../package.json";

export const SAMPLE_LANGUAGE = "earley-sample";
const PREFIX = "earley-";
const GRAMMAR_LANGUAGES = contributes.languages.filter(({ id }) => id !== SAMPLE_LANGUAGE);

/** What VS Code falls back on for a `.cfg` file, or for a name that it does not know. */
const FALLBACK_LANGUAGES = ["plaintext", "ini", "properties"];

export function languageOfNotation(notation: string): string | undefined {
  return GRAMMAR_LANGUAGES.find(({ id }) => id === notation || id === PREFIX + notation)?.id;
}

/** The notation that the document's language mode stands for. */
export function notationOfMode({ languageId }: TextDocument): string | undefined {
  return GRAMMAR_LANGUAGES.find(({ id }) => id === languageId)?.id.replace(PREFIX, "");
}

/** The language mode that the document's name stands for. */
export function languageOfName({ uri }: TextDocument): string | undefined {
  const extension = extname(uri.path).toLowerCase();
  return GRAMMAR_LANGUAGES.find(({ extensions }) => extensions?.includes(extension))?.id;
}

export function hasFallbackMode({ languageId }: TextDocument): boolean {
  return FALLBACK_LANGUAGES.includes(languageId);
}
