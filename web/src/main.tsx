import "./theme.css";
import "./ui/ui.css";
import { render } from "preact";
import { App } from "./app/App";
import { openDropped, openLink } from "./files/exchange";
import { FIRST, model } from "./files/workspace";
import { runUnseen } from "./report/run";

/** The address then loses its model, so that a reload does not put that over the user's changes. */
function followLink(): boolean {
  const isLink = openLink(location.hash);
  if (isLink) history.replaceState(null, "", location.href.replace(/#.*/s, ""));
  return isLink;
}

addEventListener("hashchange", followLink);
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => !event.defaultPrevented && openDropped(event) && event.preventDefault());

// The first example is the only model that runs unasked.
if (!followLink() && model.peek().text === FIRST.text) void runUnseen();
render(<App />, document.getElementById("app") ?? document.body);
