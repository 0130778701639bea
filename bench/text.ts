import fast_string_width from 'fast-string-width';
import { fill, width } from 'penlight-ts/stringx';
import { format } from 'penlight-ts/utils';
import { sprintf } from 'sprintf-js';
import string_width from 'string-width';
import wrap_ansi from 'wrap-ansi';
import { many, pick, random, words } from './data.js';
import { type Task, task } from './harness.js';

const EMOJI = ['😀', '🎉', '👍🏽', '👨‍👩‍👧', '🇯🇵', '❤️', ' ok ', ' '];
const samples: Record<string, () => string> = {
  ASCII: () => words(1 + random(12)),
  CJK: () =>
    many(2 + random(38), () => String.fromCharCode(random(3) ? 0x4e00 + random(5000) : 0x3042 + random(80))).join(''),
  emoji: () => many(2 + random(14), () => pick(EMOJI)).join(''),
};

type Call = [fmt: string, ...args: unknown[]];
const calls: (() => Call)[] = [
  () => ['%s has %d items', words(1), random(1000)],
  () => ['%-12s|%8.2f|%05d', words(1), random(999_999) / 100, random(9999)],
  () => ['%x: %s (%+.1f%%)', random(65_535), words(2), random(999) / 10],
];

export const text: Task[] = [
  ...Object.entries(samples).map(([script, make]) =>
    task({
      name: `\`width\`, ${script}`,
      target: 1.5,
      inputs: many(200, make),
      contenders: {
        ours: width,
        'fast-string-width': (s) => fast_string_width(s),
        'string-width': (s) => string_width(s),
      },
    }),
  ),
  task({
    name: '`fill` 2 KB of prose',
    target: 200,
    inputs: many(10, () => words(400).slice(0, 2048).trim()),
    normalise: (filled: string) => filled.trimEnd(),
    contenders: { ours: (s) => fill(s, 70), 'wrap-ansi': (s) => wrap_ansi(s, 70) },
  }),
  task({
    name: '`format`',
    target: 2,
    inputs: many(600, () => pick(calls)()),
    contenders: { ours: (call) => format(...call), 'sprintf-js': (call) => sprintf(...call) },
  }),
];
