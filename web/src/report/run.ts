import { signal } from "@preact/signals";
import { Core, messagesOf } from "../core/core";
import type { Message, TextFile } from "../core/types";
import { keepWritten, source } from "../files/workspace";

interface Outcome {
  text: string;
  messages: Message[];
  written: TextFile[];
}

const core = new Core();
export const outcome = signal<Outcome | undefined>(undefined);

export async function run(): Promise<void> {
  try {
    outcome.value = await core.call<Outcome>("run_model", source.value);
    keepWritten(outcome.value.written);
  } catch (error) {
    outcome.value = { text: "", messages: messagesOf(error), written: [] };
  }
}
