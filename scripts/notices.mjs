// Gathers the licences of the packages that are bundled.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|notice)/i;
const RULE = "=".repeat(80);

/** For a package that ships no licence file: the one in its repository, if a copy is kept here. */
function declaredLicence(folder) {
  const copy = join("scripts", "licences", `${basename(folder)}.txt`);
  if (existsSync(copy)) return readFileSync(copy, "utf8").trim();

  const { license, author, repository } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return `Licence: ${license}\nAuthor: ${author?.name ?? author}\nSource: ${repository?.url ?? repository}`;
}

function licenceIn(folder) {
  const files = readdirSync(folder).filter((name) => LICENCE_FILE.test(name));
  if (files.length === 0) return declaredLicence(folder);
  return files.map((name) => readFileSync(join(folder, name), "utf8").trim()).join("\n\n");
}

/** Each licence once, under the names of the packages that have it. `paths` are the files that were bundled. */
export function thirdPartyNotices(paths) {
  const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));

  const namesByLicence = new Map();
  for (const folder of [...folders].sort()) {
    const licence = licenceIn(folder);
    const names = namesByLicence.get(licence) ?? [];
    namesByLicence.set(licence, [...names, folder.replace(/^.*node_modules\//, "")]);
  }

  const notices = [...namesByLicence].map(([licence, names]) => `${names.join(", ")}\n\n${licence}\n`);
  return notices.join(`\n${RULE}\n\n`);
}
