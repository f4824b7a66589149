// Finds an earley-ls that runs: the one that the setting names, or else the extension's own, or
// else one on PATH.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { promisify } from "node:util";
import { reasonOf } from "../wording";

export interface Whereabouts {
  setting: string;
  /** The extension's own folder of programs. */
  bundle: string;
  /** The value of PATH. */
  searchPath: string;
  /** What a relative setting starts from. A folder that is not trusted must not be given. */
  trustedFolder: string | undefined;
}

const PROGRAM = "earley-ls";
const PROBE_MILLISECONDS = 60_000;

// A relative folder in PATH could lead into the workspace.
function findIn(folders: string[], name: string): string[] {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  return folders
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, file))
    .filter((path) => existsSync(path));
}

function candidates({ setting, bundle, searchPath, trustedFolder }: Whereabouts): string[] {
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
  return [resolve(trustedFolder ?? "", path)].filter((whole) => existsSync(whole));
}

/** Tells why the program is of no use, if it is not. */
async function faultOf(path: string): Promise<string | undefined> {
  try {
    const options = { timeout: PROBE_MILLISECONDS };
    const { stdout } = await promisify(execFile)(path, ["--version"], options);
    return stdout.startsWith(PROGRAM) ? undefined : `${path} is some other program.`;
  } catch (error) {
    const { stderr } = error as { stderr?: string };
    const [reason] = (stderr?.trim() ? stderr : reasonOf(error)).trim().split("\n");
    return `${path} does not run: ${reason ?? ""}.`;
  }
}

/** Throws an error that says what to do. */
export async function findExecutable(whereabouts: Whereabouts): Promise<string> {
  let firstFault: string | undefined;
  for (const path of candidates(whereabouts)) {
    const fault = await faultOf(path);
    if (fault === undefined) {
      return path;
    }
    firstFault ??= fault;
  }
  const { setting } = whereabouts;
  throw new Error(
    setting === ""
      ? `${firstFault ?? `${PROGRAM} was not found.`} Install ${PROGRAM} on PATH with ` +
          "`cmake --install`, or name it in the setting earley.server.path."
      : `${firstFault ?? `There is no program "${setting}".`} Correct the setting ` +
          "earley.server.path, or clear it to use the extension's own server.",
  );
}
