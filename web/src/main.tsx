import "./theme.css";
import "./ui/ui.css";
import { render } from "preact";
import { App } from "./app/App";

render(<App />, document.getElementById("app") ?? document.body);
