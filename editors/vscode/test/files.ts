// Lays out the files of a test.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A text that starts with `#!` becomes a program. */
export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}
