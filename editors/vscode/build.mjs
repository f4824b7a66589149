// Bundles the extension, the explorer's page and the tests, and writes the languages' files.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const forNode = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/** The licences of the packages in a bundle, which must go along with it. */
function noticesOf({ inputs }) {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const name = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${name}`, "utf8")}`;
  });
  return notices.join("\n\n");
}

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  ...forNode,
  entryPoints: ["src/extension.ts"],
  outdir: "dist",
  external: ["vscode"],
  minify: true,
  metafile: true,
});
await build({ entryPoints: ["webview/main.ts"], outdir: "dist/webview", bundle: true });
await build({
  ...forNode,
  entryPoints: ["languages/write.ts", "test/*.test.ts"],
  outdir: "dist/tools",
  packages: "external",
  sourcemap: "inline",
});
await import("./dist/tools/languages/write.js");
writeFileSync("dist/NOTICES.txt", noticesOf(metafile));
copyFileSync("../../LICENSE", "dist/LICENSE.txt");
copyFileSync("../../docs/earley.schema.json", "dist/earley.schema.json");
