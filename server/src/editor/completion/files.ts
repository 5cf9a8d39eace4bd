// The folders and data files that may come next in `file = "…"`.
import { CompletionItemKind as Kind, type CompletionItem } from "vscode-languageserver";
import { rangeOf, type Surroundings } from "../open-study";
import type { Place } from "./suggestion";

const DATA_FILE = /\.(csv|tsv|txt|dat|prn|xlsx|xlsm)$/i;

export function fileCompletions({ study, cursor }: Place, around: Surroundings): CompletionItem[] {
  const path = cursor.typed.slice('"'.length);
  const folder = /^.*[\\/]/.exec(path)?.[0] ?? "";
  const end = cursor.start + cursor.typed.length;
  const range = rangeOf(study, { start: end - path.length + folder.length, end });

  return around
    .list(folder)
    .filter(({ name, isFolder }) => (isFolder ? !name.startsWith(".") : DATA_FILE.test(name)))
    .map(({ name, isFolder }) => ({
      label: name,
      kind: isFolder ? Kind.Folder : Kind.File,
      textEdit: { range, newText: isFolder ? `${name}/` : name },
    }));
}
