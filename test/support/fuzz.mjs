// Seeded mutations of studies and data files, through the checker, the editor's features, the fit and the report.
import { readdirSync, readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { TextDocument } from "vscode-languageserver-textdocument";
import { coloursOf } from "../../server/src/editor/colours";
import { completionsAt } from "../../server/src/editor/completion";
import { diagnosticsByUri } from "../../server/src/editor/diagnostics";
import { hoverAt } from "../../server/src/editor/hover";
import { foldsOf, outlineOf } from "../../server/src/editor/outline";
import { renameEdits } from "../../server/src/editor/rename";
import { signatureAt } from "../../server/src/editor/signature";
import { studyFromData } from "../../server/src/editor/study-from-data";
import { TEMPLATES } from "../../server/src/editor/templates";
import { format as formatWith } from "../../server/src/language/format";
import { VOCABULARY } from "../../server/src/analyses";
import { reportHtml } from "../../server/src/report/export/html";
import { fitFigures, reportOf } from "../../server/src/report/report";
import { analyse } from "../../server/src/run/analyse";
import { prepared, uniforms } from "./study";
import { workbook } from "./workbook.mjs";

const format = (text) => formatWith(text, VOCABULARY);

const PIECES = [
  ...'{}[]()=~,;"#*^/-|?.\t\r\n\0 01',
  "1e308",
  "1e-320",
  "0*9",
  "__proto__",
  "constructor",
  " at ",
  " or ",
  "β",
  "\ud800",
  "\ufeff",
  "NA",
  "2024-02-30",
  "sep=",
  "data {\n",
  "()",
  "[]",
  "tau",
  "t",
];
const studies = ["examples", "examples/simulations"].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".crisk"))
    .map((name) => readFileSync(`${folder}/${name}`, "utf8").replace(/^#.*\n/gm, "")),
);
const STUDIES = [...studies, ...TEMPLATES.map(({ text }) => text)];
const FILES = Object.fromEntries(
  readdirSync("examples/data").map((name) => [`data/${name}`, readFileSync(`examples/data/${name}`)]),
);
const TABLES = [
  ["", "time,cause,count\n12.5,a,1\n46,b,2\n50,a|b,1\n77,b,1\n90,a,1\n1200,censored,3\n"],
  ["", 'Start;End;Mode;Entry\r\n0;1,5;"a";0\r\n2;4;b;1\r\n3;9;a;0\r\n5;;;2\r\n'],
  ["", "Time   State  Failure Mode\n10     F      a\n25     F      b\n30     S\n"],
  [
    'time = out - in; as_of = "2025-01-01"',
    "in,out,cause\n13/01/2024,02/03/2024,a\n1 Feb 2024,2024-06-01 12:00,b\n45300,,\n",
  ],
];
const BOOK = workbook({
  S: [["Title"], ["time", "cause", "when"], [1.5, "a", { date: 45000 }], [2, "b", null], [3, "censored", true]],
});
const AROUND = { dataUri: () => undefined, familyUri: (name) => name, list: () => [] };

function mutated(text, next) {
  const pick = (length) => Math.floor(next() * length);
  const words = text.match(/[\w.]+/g);
  let changed = text;
  for (let edits = 1 + pick(3); edits > 0; edits--) {
    const at = pick(changed.length + 1);
    const from = pick(changed.length);
    const piece = [
      PIECES[pick(PIECES.length)],
      "",
      changed.slice(from, from + pick(30)),
      String.fromCharCode(pick(256)),
    ][pick(4)];
    changed =
      next() < 0.3
        ? changed.replace(words[pick(words.length)], next() < 0.5 ? words[pick(words.length)] : piece)
        : changed.slice(0, at) + piece + changed.slice(next() < 0.03 ? changed.length : at + pick(2) * pick(8));
  }
  return changed;
}

function caseOf(kind, next) {
  const of = (list) => list[Math.floor(next() * list.length)];
  const [settings, table] = kind === "table" ? of(TABLES) : [""];
  if (kind === "study") return { text: mutated(of(STUDIES), next), files: FILES };
  const text = `distribution { a, b ~ weibull }\ndata { file = "d"; ${settings} }`;
  if (kind === "table") {
    return { text, files: { d: Buffer.from(mutated(table, next), of(["utf8", "utf8", "latin1", "utf16le"])) } };
  }
  if (next() < 0.3) return { text, files: { d: Buffer.from(mutated(BOOK.toString("latin1"), next), "latin1") } };
  const parts = unzipSync(BOOK);
  const path = of(Object.keys(parts));
  return { text, files: { d: zipSync({ ...parts, [path]: strToU8(mutated(strFromU8(parts[path]), next)) }) } };
}

/** Throws, with the input, on anything but a result or a diagnostic. One in five of the accepted inputs is fitted and drawn too. */
export async function fuzz(kind, runs) {
  const counts = { accepted: 0, refused: 0 };
  for (let seed = 0; seed < runs; seed++) {
    const next = uniforms(seed);
    const { text, files } = caseOf(kind, next);
    try {
      const study = {
        document: TextDocument.create("file:///s.crisk", "crisk", 1, text),
        checked: prepared(text, files),
      };
      const position = study.document.positionAt(Math.floor(next() * text.length));
      if (files.d) studyFromData("d", Buffer.from(files.d));
      else {
        [
          hoverAt,
          completionsAt,
          signatureAt,
          coloursOf,
          outlineOf,
          foldsOf,
          (open, at) => renameEdits(open, at, "x"),
          () => format(text),
        ].forEach((feature) => feature(study, position, AROUND));
      }
      diagnosticsByUri(study, [], AROUND);
      const sound = study.checked.problems.errors === 0;
      if (counts[sound ? "accepted" : "refused"]++ % 5 > 0 || !sound) continue;
      study.checked.study.fit.goodnessReplicates = 3;
      const findings = await analyse(study.checked, { file: "s.crisk", quick: true });
      reportHtml(reportOf(findings.outcome, "s", fitFigures(findings, study.checked.study)));
    } catch (error) {
      throw new Error(
        `seed ${seed}: ${JSON.stringify(files.d ? Buffer.from(files.d).toString("latin1").slice(0, 300) : text)}`,
        { cause: error },
      );
    }
  }
  return counts;
}
