// Tells which documents are worth asking the server about, so that it never starts in a project
// without grammars.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type TextDocument, workspace } from "vscode";
import { languageOfName, notationOfMode } from "./languages";

export const CONFIGURATION_NAME = "earley.json";
export const HOSTS_SETTING = "earley.hosts";
export const SCRATCH_SCHEME = "earley-scratch";

/** Other programs use these extensions too, so such a file may be no grammar or sample at all. */
const SHARED_EXTENSIONS = /\.(cfg|ll?|sample)$/i;

const HOST_EXTENSIONS = /\.(py|md|markdown|mkd|xml|txt)$/i;

/** A host names its grammar's library, notation or directives, or has the look of an RFC. */
const SIGNS_OF_GRAMMAR =
  /bnf|lark|nltk|cfg\b|grammar|guidance|antlr|\bg4\b|yacc|bison|nearley|ixml|::=|@notation|\bRFC ?\d|Request for Comments|Internet-Draft/i;

export function areHostsOn(): boolean {
  return workspace.getConfiguration().get(HOSTS_SETTING, true);
}

function mayBeHost(document: TextDocument): boolean {
  return (
    HOST_EXTENSIONS.test(document.uri.path) &&
    areHostsOn() &&
    SIGNS_OF_GRAMMAR.test(document.getText())
  );
}

function hasConfigurationAbove(path: string): boolean {
  const folder = dirname(path);
  return (
    folder !== path &&
    (existsSync(join(folder, CONFIGURATION_NAME)) || hasConfigurationAbove(folder))
  );
}

export function isConfiguration({ uri }: TextDocument): boolean {
  return uri.scheme === "file" && basename(uri.fsPath) === CONFIGURATION_NAME;
}

/**
 * Estimates whether the server will want the document. The server is asked about both "likely" and
 * "possible" documents, but a failure to start it is reported only for a "likely" one.
 */
export function likelihoodOf(document: TextDocument): "likely" | "possible" | "none" {
  const { scheme, fsPath } = document.uri;
  if (scheme === SCRATCH_SCHEME || (scheme === "untitled" && notationOfMode(document))) {
    return "likely";
  }
  if (scheme !== "file") {
    return "none";
  }
  if (notationOfMode(document) ?? hasConfigurationAbove(fsPath)) {
    return "likely";
  }
  const hasTellingName = languageOfName(document) !== undefined || SHARED_EXTENSIONS.test(fsPath);
  return hasTellingName || mayBeHost(document) ? "possible" : "none";
}
