import { groupBy } from 'es-toolkit';
import { group_by, join, pivot } from 'penlight-ts/tablex';
import { many, random } from './data.js';
import { type Task, task } from './harness.js';

type Id = number | string;
type Sale = { id: Id; month: string; amount: number };

const COUNT = 100_000;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct'.split(' ');
const IDS: Record<string, (n: number) => Id> = {
  'small numbers': (n) => n + 1,
  'large numbers': (n) => 20_260_000 + n,
  text: (n) => `INV-${n}`,
};

/** Objects list whole numbers in ascending order, so the answers are compared without their order. */
const sorted = (items: Iterable<unknown>): string[] => Array.from(items, (item) => JSON.stringify(item)).sort();

function tasks_for(kind: string, id_of: (n: number) => Id): Task[] {
  const sales = (id: (index: number) => number): Sale[] =>
    Array.from({ length: COUNT }, (_, index) => ({
      id: id_of(id(index)),
      month: MONTHS[index % 10] as string,
      amount: random(1000),
    }));
  const grouping = (groups: number): Task =>
    task({
      name: `records: \`group_by\` into ${groups.toLocaleString('en')}, by ${kind}`,
      target: 1,
      inputs: [sales(() => random(groups))],
      normalise: (answer: Map<Id, Sale[]>) => sorted(answer instanceof Map ? answer.values() : Object.values(answer)),
      contenders: { ours: (rows) => group_by(rows, 'id'), 'es-toolkit': (rows) => groupBy(rows, (row) => row.id) },
    });
  return [
    grouping(100),
    grouping(10_000),
    task({
      name: `records: \`join\`, by ${kind}`,
      target: 1,
      inputs: [many(2, () => sales(() => random(COUNT))) as [Sale[], Sale[]]],
      contenders: {
        ours: ([left, right]) => join(left, right, 'id'),
        'es-toolkit': ([left, right]) => {
          const index = groupBy(right, (row) => row.id);
          const pairs: [Sale, Sale][] = [];
          for (const row of left) for (const match of index[row.id] ?? []) pairs.push([row, match]);
          return pairs;
        },
      },
    }),
    task({
      name: `records: \`pivot\`, by ${kind}`,
      target: 1,
      inputs: [sales((index) => Math.floor(index / 10))],
      normalise: sorted,
      contenders: {
        ours: (rows) => pivot(rows, { keep: ['id'], name: 'month', value: 'amount' }),
        'es-toolkit': (rows) =>
          Object.values(groupBy(rows, (row) => row.id)).map((group) => {
            const wide: Record<string, unknown> = { id: group[0]?.id };
            for (const { month, amount } of group) wide[month] = amount;
            return wide;
          }),
      },
    }),
  ];
}

export const record_tasks = (): Task[] => Object.entries(IDS).flatMap(([kind, id_of]) => tasks_for(kind, id_of));
