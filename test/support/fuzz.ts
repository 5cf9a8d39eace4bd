// Takes seeded mutations through the checker, the editor's features, the fit and the report.
import { TextDocument } from "vscode-languageserver-textdocument";
import { VOCABULARY } from "../../server/src/analyses";
import { calibration } from "../../server/src/analyses/calibration";
import { goodness } from "../../server/src/analyses/goodness";
import { coloursOf } from "../../server/src/editor/colours";
import { completionsAt } from "../../server/src/editor/completion";
import { diagnosticsByUri } from "../../server/src/editor/diagnostics";
import { foldsOf } from "../../server/src/editor/folding";
import { hoverAt } from "../../server/src/editor/hover";
import { outlineOf } from "../../server/src/editor/outline";
import { renameAt } from "../../server/src/editor/rename";
import { signatureAt } from "../../server/src/editor/signature";
import { studyFromData } from "../../server/src/editor/study-from-data";
import { checkStudy } from "../../server/src/language/check";
import { format } from "../../server/src/language/format";
import { parse } from "../../server/src/language/parser";
import { START } from "../../server/src/language/positions";
import { Problems } from "../../server/src/language/problems";
import { reportHtml } from "../../server/src/report/export/html";
import { analyse } from "../../server/src/run/analyse";
import { reportOf } from "../../server/src/run/report";
import { MUTATIONS } from "./mutations";
import { checkedStudy, uniforms } from "./study";

const AROUND = { dataUri: () => undefined, familyUri: (name) => name, list: () => [] };
const FEW_REPLICATES = new Map([
  [goodness, { replicates: 3, eachCauseAlone: true, span: START }],
  [calibration, { asked: "no", replicates: 39, span: START }],
]);
/** Fitting is slow, so only one in this many of the accepted inputs is fitted. */
const FIT_EVERY = 5;

function useEditorFeatures(study, position) {
  for (const feature of [hoverAt, completionsAt, signatureAt, coloursOf, outlineOf, foldsOf]) {
    feature(study, position, AROUND);
  }
  renameAt(study, position, "x");
  format(study.document.getText(), VOCABULARY);
}

function openInEditor({ text, files, dataFile }, next) {
  const document = TextDocument.create("file:///s.crisk", "crisk", 1, text);
  const study = { document, checked: checkedStudy(text, files) };

  if (dataFile) studyFromData("d", dataFile);
  else useEditorFeatures(study, document.positionAt(Math.floor(next() * text.length)));
  diagnosticsByUri(study, [], AROUND);
  return study.checked;
}

/** The replicates that a fit gets by default would take far longer than all the rest, so each study gets a few. */
async function fitAndDraw(checked, text) {
  const source = checkStudy(parse(text, VOCABULARY, new Problems()), new Problems());
  const analyses = checked.analyses.map((planned) => {
    const options = FEW_REPLICATES.get(planned.analysis);
    const task = options && planned.analysis.plan({ ...options, source }, checked, new Problems(), []);
    return task ? { ...planned, task } : planned;
  });
  const { outcome, findings } = await analyse({ ...checked, analyses }, { file: "s.crisk", quick: true });
  reportHtml(reportOf(outcome, "s", findings));
}

function described({ text, dataFile }) {
  return JSON.stringify(dataFile ? dataFile.toString("latin1").slice(0, 300) : text);
}

/** Throws, with the input, on anything but a result or a diagnostic. */
export async function fuzz(kind, runs) {
  let accepted = 0;
  for (let seed = 0; seed < runs; seed++) {
    const next = uniforms(seed);
    const input = MUTATIONS[kind](next);
    try {
      const checked = openInEditor(input, next);
      if (checked.problems.errors > 0) continue;
      if (accepted % FIT_EVERY === 0) await fitAndDraw(checked, input.text);
      accepted++;
    } catch (error) {
      throw new Error(`seed ${seed}: ${described(input)}`, { cause: error });
    }
  }
  return { accepted, refused: runs - accepted };
}
