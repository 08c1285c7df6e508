// The licences of other people's code in a build, gathered from the modules that webpack met.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import webpack from "webpack";

/** Parts of these are in every build, though nothing imports them: the kernels' standard library, and the module loader. */
const BUILT_IN = ["assemblyscript", "webpack"];
const HEADING = `Third-party software in PPSS

PPSS includes or loads the packages below, each under its own licence. This file is not a licence for PPSS itself.`;

function folderOf(module, context) {
  if (module instanceof webpack.ExternalModule)
    return join(context, "node_modules", /^(?:@[^/]+\/)?[^/]+/.exec(module.request)[0]);
  return /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(module.resource ?? "")?.[0];
}

function noticeOf(folder) {
  const { name, version, license, author, repository } = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  // Some packages have their licence only in the README, or only name it.
  if (texts.length === 0) {
    const readme = join(folder, "README.md");
    const section =
      existsSync(readme) && /^(?:#+ *)?licen[cs]e\b[^]*/im.exec(readFileSync(readme, "utf8"))?.[0];
    if (!license && !section) throw new Error(`${name} states no licence.`);
    texts.push(section ? section.trim() : "The package has no licence file.");
  }
  const about = [license, author?.name ?? author, repository?.url ?? repository].filter(Boolean);
  return [[`${name} ${version}`, ...about].join("\n"), ...texts].join("\n\n");
}

/** A webpack plugin that writes THIRD-PARTY-NOTICES.txt. */
export function notices(compiler) {
  compiler.hooks.thisCompilation.tap("notices", (compilation) =>
    compilation.hooks.afterOptimizeChunks.tap("notices", () => {
      const { chunkGraph, modules } = compilation;
      const used = [...modules].filter((module) => chunkGraph.getNumberOfModuleChunks(module) > 0);
      const folders = new Set([
        ...used.map((module) => folderOf(module, compiler.context)),
        ...BUILT_IN.map((name) => join(compiler.context, "node_modules", name)),
      ]);
      // Node's own modules have no folder.
      const all = [...folders].filter((folder) => folder && existsSync(folder)).map(noticeOf);
      const text = [HEADING, ...[...new Set(all)].sort()].join(`\n\n${"-".repeat(80)}\n`);
      compilation.emitAsset("THIRD-PARTY-NOTICES.txt", new webpack.sources.RawSource(`${text}\n`));
    }),
  );
}
