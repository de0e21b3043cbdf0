import type { JSX } from "preact";
import { t } from "../text";
import { frame, selected } from "./state";

/** Why the chosen transaction waits, and all that it has. */
export function Story(): JSX.Element | null {
  const [number, story] = [frame.value?.transaction, frame.value?.story];
  if (selected.value === undefined || number === undefined || !story) return null;
  const title = t("Transaction {number}", { number });
  return (
    <aside class="live-story stack" aria-label={title}>
      <header>
        <h3>{title}</h3>
        <button class="quiet small" aria-label={t("Close")} onClick={() => (selected.value = undefined)}>×</button>
      </header>
      <ul>{story.why.map((it) => <li>{it}</li>)}</ul>
      <dl>
        {story.profile.map(([heading, text]) => (
          <>
            <dt>{heading}</dt>
            <dd>{text}</dd>
          </>
        ))}
      </dl>
    </aside>
  );
}
