// Estimates at the ends of the lines that they belong to, and "Run fit" above the study.
import type { CodeLens, InlayHint } from "vscode-languageserver";
import { digitsFor, show } from "../report/digits";
import { resultNames } from "./hover";
import { rangeOf, type OpenStudy } from "./open-study";
import { occurrencesOf } from "./symbols";

const MOST_ON_A_LINE = 4;

export function hintsOf(study: OpenStudy): InlayHint[] {
  const {
    estimates,
    checked: { tree, model },
  } = study;
  const said = new Set<string>();
  if (!estimates || !model) return [];
  const sharedBases = study.checked.study.distribution.shared.map(({ name }) => name);
  return tree.blocks
    .filter(({ kind }) => kind.name === "distribution" || kind.name === "report")
    .flatMap(({ kind, settings }) =>
      settings.flatMap(({ span, operator }) => {
        const words = occurrencesOf(tree).filter(
          (each) =>
            each.span.start >= span.start &&
            each.span.end <= span.end &&
            (each.defines || (kind.name === "distribution" && operator === "=")),
        );
        const names = words
          .flatMap((word) => (word.kind === "function" ? ["tau"] : resultNames(word, study)))
          .filter(
            (name) =>
              estimates.has(name) &&
              !(operator === "~" && sharedBases.includes(name)) &&
              !said.has(name) &&
              said.add(name),
          );
        const texts = names.slice(0, MOST_ON_A_LINE).map((name) => {
          const { mle, se } = estimates.get(name) ?? { mle: NaN, se: NaN };
          const prefix = kind.name === "report" ? "" : `${name} `;
          return Number.isNaN(mle) ? `${prefix}has no estimate` : `${prefix}≈ ${show(mle, digitsFor(mle, se))}`;
        });
        return texts.length > 0
          ? [
              {
                position: rangeOf(study, span).end,
                paddingLeft: true,
                label: texts.join(", ") + (names.length > MOST_ON_A_LINE ? ", …" : ""),
              },
            ]
          : [];
      }),
    );
}

export function lensesOf(study: OpenStudy, command: string): CodeLens[] {
  const isStudy = study.checked.tree.blocks.some(({ kind }) => kind.name === "distribution");
  return isStudy
    ? [
        {
          range: rangeOf(study, { start: 0, end: 0 }),
          command: { title: "Run fit", command, arguments: [study.document.uri] },
        },
      ]
    : [];
}
