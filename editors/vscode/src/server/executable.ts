// Finds an earley-ls that runs: the one that the setting names, or else the extension's own, or
// else one on PATH.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { promisify } from "node:util";
import { errorMessage } from "../text";

export interface SearchOptions {
  /** The value of the setting earley.server.path. */
  setting: string;
  /** The extension's own folder of programs. */
  bundle: string;
  /** The value of PATH. */
  searchPath: string;
  /** The base for a relative setting. It must be undefined if the workspace is not trusted. */
  trustedFolder: string | undefined;
}

const PROGRAM = "earley-ls";
const PROBE_MILLISECONDS = 60_000;

/** The file that holds a program. On Windows its name ends in `.exe`, which users may leave out. */
export function programFile(name: string, platform = process.platform): string {
  return platform === "win32" && !/\.exe$/i.test(name) ? `${name}.exe` : name;
}

/** Skips relative folders, since one in PATH could lead to a program in an untrusted workspace. */
function findIn(folders: string[], name: string): string[] {
  return folders
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, programFile(name)))
    .filter((path) => existsSync(path));
}

function candidates({ setting, bundle, searchPath, trustedFolder }: SearchOptions): string[] {
  const folders = searchPath.split(delimiter);
  if (setting === "") {
    return findIn([bundle, ...folders], PROGRAM);
  }
  if (!/[/\\]/.test(setting)) {
    return findIn(folders, setting);
  }
  const path = setting.replace(/^~(?=[/\\])/, homedir);
  if (!isAbsolute(path) && trustedFolder === undefined) {
    throw new Error(
      `earley.server.path is "${setting}", and a relative path needs a trusted folder. ` +
        "Trust this one, or give the whole path.",
    );
  }
  return [resolve(trustedFolder ?? "", programFile(path))].filter((whole) => existsSync(whole));
}

/** Runs the program with `--version`. Returns why it cannot be used, or undefined if it can. */
async function probe(path: string): Promise<string | undefined> {
  try {
    const options = { timeout: PROBE_MILLISECONDS };
    const { stdout } = await promisify(execFile)(path, ["--version"], options);
    return stdout.startsWith(PROGRAM) ? undefined : `${path} is some other program.`;
  } catch (error) {
    const { stderr } = error as { stderr?: string };
    const [reason] = (stderr?.trim() ? stderr : errorMessage(error)).trim().split("\n");
    return `${path} does not run: ${reason ?? ""}.`;
  }
}

/** Returns the first candidate that runs. If none does, throws an error that says what to do. */
export async function findExecutable(options: SearchOptions): Promise<string> {
  let firstFault: string | undefined;
  for (const path of candidates(options)) {
    const fault = await probe(path);
    if (fault === undefined) {
      return path;
    }
    firstFault ??= fault;
  }
  const { setting } = options;
  throw new Error(
    setting === ""
      ? `${firstFault ?? `${PROGRAM} was not found.`} Install ${PROGRAM} on PATH with ` +
          "`cmake --install`, or name it in the setting earley.server.path."
      : `${firstFault ?? `There is no program "${setting}".`} Correct the setting ` +
          "earley.server.path, or clear it to use the extension's own server.",
  );
}
