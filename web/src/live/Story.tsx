import type { JSX } from "preact";
import { t } from "../text";
import { Icon } from "../ui/Icon";
import { Worded } from "../ui/Worded";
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
        <button class="icon quiet" aria-label={t("Close")} onClick={() => (selected.value = undefined)}><Icon name="close" /></button>
      </header>
      <ul>{story.why.map((it) => <li><Worded text={it} /></li>)}</ul>
      <dl>
        {story.profile.map(([heading, text]) => (
          <>
            <dt>{heading}</dt>
            <dd><Worded text={text} /></dd>
          </>
        ))}
      </dl>
    </aside>
  );
}
