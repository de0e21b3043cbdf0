import type { ComponentChildren, JSX } from "preact";

export interface Column {
  heading: string;
  /** What the column means. */
  help?: string;
  /** Set to the left. By default only the first column is. */
  isText?: boolean;
}

export interface TableProps {
  caption: string;
  columns: readonly (Column | string)[];
  rows: readonly (readonly ComponentChildren[])[];
}

export function Table({ caption, columns, rows }: TableProps): JSX.Element {
  const all = columns.map((it): Column => (typeof it === "string" ? { heading: it } : it));
  const side = (at: number): string | undefined => ((all[at]?.isText ?? at === 0) ? "left" : undefined);
  return (
    <figure class="exhibit">
      <h3>{caption}</h3>
      <div class="scroller">
        <table aria-label={caption}>
          <thead>
            <tr>{all.map((it, at) => <th scope="col" class={side(at)} title={it.help}>{it.heading}</th>)}</tr>
          </thead>
          <tbody>
            {rows.map((row) => <tr>{row.map((cell, at) => <td class={side(at)}>{cell}</td>)}</tr>)}
          </tbody>
        </table>
      </div>
    </figure>
  );
}
