import type { JSX } from "preact";
import { t } from "../text";
import { Dialog } from "../ui/Dialog";
import { addAll } from "./exchange";

const bare = (path: string): string => path.replace(/.*\//, "");
const folder = (path: string): string => (path.includes("/") ? path.replace(/\/.*/, "") : "");
const isModel = (path: string): boolean => /\.(gps|csmp)$/.test(path);

/** The first sentence or two of the comment with which each example begins. */
function gist(text: string): string {
  const comment = /^(?:[;*].*\n)+/.exec(text)?.[0] ?? /^TITLE(.*)/m.exec(text)?.[1] ?? "";
  return comment.replace(/^[;*]/gm, "").replace(/\s+/g, " ").trim().replace(/(?<=.{40}[.?]) .*/, "");
}

function open(path: string): void {
  const text = MODELS[path] ?? "";
  const data = Object.keys(MODELS).filter((it) => !isModel(it) && folder(it) === folder(path) && text.includes(bare(it)));
  addAll([
    { name: bare(path), text, settings: path.endsWith("-classic.gps") ? { dialect: "classic" } : {}, isData: false },
    ...data.map((it) => ({ name: bare(it), text: MODELS[it] ?? "", settings: {}, isData: true })),
  ]);
}

export function Examples({ onClose }: { onClose: () => void }): JSX.Element {
  const titles: Record<string, string> = {
    "": t("To begin with"),
    queues: t("Queues"),
    disciplines: t("Queue disciplines"),
    factory: t("A factory"),
    recorded: t("Given times and digits"),
    study: t("A whole study"),
    "monte-carlo": t("Monte Carlo"),
    difference: t("Difference equations"),
    continuous: t("Continuous change"),
    dialects: t("Other dialects"),
    csmp: t("CSMP III"),
  };
  const paths = Object.keys(MODELS).filter(isModel);
  const choose = (path: string): void => {
    open(path);
    onClose();
  };
  return (
    <Dialog title={t("Examples")} isWide onClose={onClose}>
      {[...new Set([...Object.keys(titles), ...paths.map(folder)])].map((group) => (
        <section class="examples">
          <h3>{titles[group] ?? group}</h3>
          {paths.filter((it) => folder(it) === group).map((path) => (
            <button onClick={() => choose(path)}>
              <strong>{bare(path)}</strong> <span class="muted">{gist(MODELS[path] ?? "")}</span>
            </button>
          ))}
        </section>
      ))}
    </Dialog>
  );
}
