// Every word that the page shows goes through these, as a whole sentence whose English is its key.

type Values = Record<string, string | number>;

/** `t("There is no file {name}.", { name })` */
export function t(sentence: string, values: Values = {}): string {
  return sentence.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}

/** `plural(count, "{n} run", "{n} runs")` */
export function plural(n: number, one: string, more: string, values: Values = {}): string {
  return t(n === 1 ? one : more, { n, ...values });
}
