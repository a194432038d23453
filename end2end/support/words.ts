import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import type { Visitor } from "./visitor";

/** The messages of a catalogue that are one line of plain text, by their keys. */
function plainMessages(language: string): Map<string, string> {
  const source: string = readFileSync(resolve(import.meta.dirname, `../../locales/${language}.ftl`), "utf8");
  const lines = source.matchAll(/^([a-z][\w-]*) = ([^{\n]+)$/gm);
  return new Map([...lines].map(([, key = "", text = ""]) => [key, text]));
}

const CHINESE: Map<string, string> = plainMessages("zh-CN");

/** English labels, such as `Save`. Messages in lower case are left out, as an id can look like one. */
const ENGLISH_LABELS: Set<string> = new Set(
  [...plainMessages("en")]
    .filter(([key, text]) => key !== "language-name" && /^[A-Z]/.test(text) && CHINESE.get(key) !== text)
    .map(([, text]) => text),
);

const TWO_ENGLISH_WORDS = /\b[A-Za-z]{2,} [a-z]{2,}\b/;

/** The Chinese for a message that has no arguments. */
export function zh(key: string): string {
  const text: string | undefined = CHINESE.get(key);
  if (text === undefined) throw new Error(`zh-CN.ftl has no plain message ${key}`);
  return text;
}

/**
 * The English in a page's title, text and labels, outside code. It cannot tell users' text from the
 * console's, so a test must give its entries names that are not English.
 */
export async function englishOn({ page }: Visitor): Promise<string[]> {
  const texts: string[] = await page.evaluate(() => {
    const found: string[] = [document.title];
    for (const element of document.body.querySelectorAll("*")) {
      if (element.closest("code, pre, script")) continue;
      found.push(...["aria-label", "placeholder", "title"].map((name) => element.getAttribute(name) ?? ""));
      const own: ChildNode[] = [...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE);
      found.push(own.map((node) => node.textContent).join(""));
    }
    return found;
  });
  return texts
    .map((text) => text.replace(/`[^`]*`/g, "").trim())
    .filter((text) => TWO_ENGLISH_WORDS.test(text) || ENGLISH_LABELS.has(text))
    .map((text) => `${page.url()}: ${text}`);
}
