import type { JSX } from "preact";

/** A sentence of the core, which has pieces of a model between backticks. */
export function Worded({ text }: { text: string }): JSX.Element {
  const piece = (it: string, at: number): JSX.Element | string =>
    at % 2 === 0 ? it : it.startsWith("`") ? <code>{it.slice(1, -1)}</code> : <strong>{it.slice(2, -2)}</strong>;
  return <>{text.split(/(`[^`]+`|\*\*\w[^*`]*\*\*)/).map(piece)}</>;
}

/** A message of the core, which begins in lower case as on a terminal. */
export function Sentence({ text }: { text: string }): JSX.Element {
  return <Worded text={text.replace(/^\p{Ll}(?=\p{Ll}*[ ,])/u, (it) => it.toUpperCase())} />;
}

/** As much Markdown as the core's help has. No text becomes markup. */
export function Markdown({ text }: { text: string }): JSX.Element {
  const paragraph = (it: string): JSX.Element => (it.trim() === "---" ? <hr /> : <p><Worded text={it.trim()} /></p>);
  const part = (it: string, at: number): JSX.Element | JSX.Element[] =>
    at % 2 === 1 ? <pre>{it.trimEnd()}</pre> : it.split(/\n\n+|\n(?=- )/).filter((it) => it.trim()).map(paragraph);
  return <div class="markdown">{text.split(/^```.*\n?/m).map(part)}</div>;
}
