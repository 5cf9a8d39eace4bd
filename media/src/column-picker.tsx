// The check boxes that choose a table's columns.
import type { VNode } from "preact";
import { keyCount } from "../../server/src/report/column-choice";
import { fullLabel, groupsOf, type Table } from "../../server/src/report/document";

interface Props {
  table: Table;
  /** The full labels of the columns that are left out. */
  hidden: readonly string[];
  onChange(hidden: string[]): void;
}

/** The columns that name the rows are not offered. */
export function ColumnPicker({ table, hidden, onChange }: Props): VNode {
  const columns = table.columns.slice(keyCount(table));
  const groups = groupsOf({ columns });
  const runs = groups.length > 0 ? groups : [{ label: "", first: 0, span: columns.length }];
  const toggle = (name: string): void =>
    onChange(hidden.includes(name) ? hidden.filter((each) => each !== name) : [...hidden, name]);

  return (
    <div class="column-picker" role="group" aria-label={`Columns of ${table.title}`}>
      {runs.map(({ label, first, span }) => (
        <div key={first}>
          {label && <span>{label}:</span>}
          {columns.slice(first, first + span).map((column) => (
            <label key={column.label}>
              <input
                type="checkbox"
                aria-label={fullLabel(column)}
                checked={!hidden.includes(fullLabel(column))}
                onChange={() => toggle(fullLabel(column))}
              />
              {column.label}
            </label>
          ))}
        </div>
      ))}
    </div>
  );
}
