// Reads the course's lessons: their figures, and the checks that stand in comments under their paragraphs.
//
//   <!-- check "under 4%": EXPRESSION -->   The words are in the paragraph above, and the value agrees with them.
//   <!-- check answer: EXPRESSION -->       The value is one that the question above accepts.
//   <!-- check: EXPRESSION -->              The value is true.
//
// A list must agree in every item. A `slow check` is left to the slow tests. An expression speaks of the last figure above
// it, in the terms of `scopeOf` in lesson-runs.mjs.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./paths.mjs";

const FOLDER = join(ROOT, "www/course");
/** What these words allow, as a share of the number. */
const SLACK = { "about ": 0.15, "roughly ": 0.25 };
const WORDS = { half: 0.5, "a third": 1 / 3, twice: 2, "a millionth": 1e-6 };

/** As much of an element as the readers of its attributes use. */
function elementOf(tag, text) {
  const pairs = [...text.matchAll(/([\w-]+)(?:="([^"]*)")?/g)].map(([, name, value = ""]) => ({
    name,
    value,
  }));
  return {
    tag,
    attributes: pairs,
    getAttribute: (name) => pairs.find((pair) => pair.name === name)?.value ?? null,
  };
}

function numberIn(text) {
  const value = WORDS[text] ?? Number(text.replace("−", "-").replace(/%$/, "e-2"));
  assert.ok(Number.isFinite(value), `“${text}” is not a number that a check can read`);
  return value;
}

/** The least and the most that some words allow. A bare number allows whatever rounds to it. */
export function rangeOf(words) {
  const [, qualifier, rest] = /^(about |roughly |under |within |less than |over |more than )?(.+)$/.exec(
    words,
  );
  const [value, upper] = rest.split(" to ").map(numberIn);
  if (upper !== undefined) return [value, upper];
  if (/over|more/.test(qualifier)) return [value, Infinity];
  if (/under|within|less/.test(qualifier)) return [-Infinity, value];
  const lastDigit = 10 ** -(/\.(\d+)/.exec(rest)?.[1].length ?? 0) * (rest.endsWith("%") ? 0.01 : 1);
  const slack = qualifier ? SLACK[qualifier] * Math.abs(value) : lastDigit / 2;
  return [value - slack, value + slack];
}

export function readLesson(name, text) {
  const lesson = { name, figures: [], questions: [], checks: [] };
  let paragraph = "";
  for (const block of text.split(/\n\n+/)) {
    for (const [, tag, attributes] of block.matchAll(/<glassbox-(\w+)((?:[^>"]|"[^"]*")*)>/g))
      lesson[tag === "question" ? "questions" : "figures"].push(elementOf(tag, attributes));
    if (!block.startsWith("<!--")) paragraph = block.replace(/\s+/g, " ");
    for (const [comment] of block.matchAll(/<!--.*?-->/gs)) {
      const parts = /^<!-- (slow )?check(?: "(.+?)"| (answer))?: (.+) -->$/s.exec(comment);
      assert.ok(parts, `${name}: ${comment} is not a check`);
      const [, slow, words, answer, expression] = parts;
      if (words) assert.ok(paragraph.includes(words), `${name}: the paragraph above does not say “${words}”`);
      const question = answer && lesson.questions.at(-1);
      const range = question
        ? question.getAttribute("answer").split("..").map(Number)
        : words && rangeOf(words);
      const title = words ?? answer ?? expression;
      lesson.checks.push({
        title,
        slow: Boolean(slow),
        expression,
        range,
        question,
        figure: lesson.figures.at(-1),
      });
    }
  }
  return lesson;
}

export const LESSONS = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".md"))
  .map((file) => readLesson(file.slice(0, -3), readFileSync(join(FOLDER, file), "utf8")));
