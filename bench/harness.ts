import assert from 'node:assert/strict';

/** One job, done by this library (`ours`) and by its peers. */
export interface Task<I = unknown> {
  name: string;
  /** How many times the fastest peer's speed it should reach. */
  target?: number;
  /** The peer that the target is set against, if not the fastest. */
  target_peer?: string;
  /** Fewer than usual, where one call takes a second. */
  rounds?: number;
  inputs: I[];
  contenders: Record<string, (input: I) => unknown>;
  /** Evens out differences of spelling before the answers are compared. It is not timed. */
  normalise?: (answer: never) => unknown;
}

export function task<I>(definition: Task<I>): Task {
  return definition as Task;
}

const ROUNDS = 15;
const ROUND_MS = 30;

/** Keeps each answer alive, and makes the engine join a string that it has only noted the parts of. */
export const sink: unknown[] = [];
function consume(answer: unknown): void {
  sink[0] = typeof answer === 'string' ? answer.charCodeAt(answer.length >> 1) : answer;
}

/**
 * Checks that all agree, then gives each contender's microseconds a call, from rounds taken in turn. A peer is compared
 * with ours round by round, since a shared machine changes speed between rounds.
 */
export async function measure(task: Task): Promise<Record<string, number>> {
  const { name, inputs, contenders, normalise = (answer) => answer, rounds = ROUNDS } = task;
  const entries = Object.entries(contenders);
  for (const input of inputs) {
    const answers = await Promise.all(entries.map(([, run]) => run(input)));
    const [ours, ...theirs] = answers.map((answer) => normalise(answer as never));
    for (const [index, answer] of theirs.entries())
      assert.deepEqual(answer, ours, `${name}: ${entries[index + 1]?.[0]} disagrees`);
  }
  const samples = entries.map((): number[] => []);
  // The first rounds only warm up.
  for (let round = -3; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const index = (turn + round + 3) % entries.length;
      const time = await time_round(entries[index]?.[1] as (input: unknown) => unknown, inputs);
      if (round >= 0) samples[index]?.push(time);
    }
  }
  const [ours = []] = samples;
  const scaled = (times: number[]): number =>
    median(ours) * median(times.map((time, round) => time / (ours[round] as number)));
  return Object.fromEntries(entries.map(([contender], index) => [contender, scaled(samples[index] as number[])]));
}

async function time_round(run: (input: unknown) => unknown, inputs: unknown[]): Promise<number> {
  const start = performance.now();
  let calls = 0;
  do {
    for (const input of inputs) {
      const answer = run(input);
      consume(answer instanceof Promise ? await answer : answer);
    }
    calls += inputs.length;
  } while (performance.now() - start < ROUND_MS);
  return ((performance.now() - start) * 1000) / calls;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}
