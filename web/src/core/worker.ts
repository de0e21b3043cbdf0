// Holds one instance of the core, and answers calls in their order.

import * as bridge from "../../generated/bridge.js";
import type { FromWorker, ToWorker } from "./types";

const calls = bridge as unknown as Record<string, ((request: string) => string) | undefined>;
const post = (message: FromWorker): void => postMessage(message);

Object.assign(globalThis, { postProgress: (progress: string) => post({ progress }) });

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) {
      bridge.initSync({ module: data.module });
      return;
    }
    const call = calls[data.name];
    if (!call) throw new Error(`the core has no ${data.name}`);
    post({ answer: call(data.request) });
  } catch (error) {
    post({ crash: String(error) });
  }
};
onmessageerror = () => post({ crash: "the core could not be handed to its worker" });
