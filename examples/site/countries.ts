import { must } from 'penlight-ts';
import { records } from 'penlight-ts/sheet';

const file = new URL('../countries.csv', import.meta.resolve('countries-list'));

export const countries = must(
  records(file, { columns: { code: 'text', name: 'text', native: 'text', capital: 'text?' } }),
);

export type Country = (typeof countries)[number];
