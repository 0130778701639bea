// Loans and cash flows. Money that is paid out is negative, and a `type` other than 0 pays at the start of each period.
import { type Definition, define, type Family } from '../signature.js';
import { DIV0, doubt, NUM, type Value } from '../values.js';
import { numbers_of, sum_of } from './statistics.js';

export function finance(): Family {
  const of_loan = (run: (rate: number, b: number, c: number, d: number, early: number) => Value): Definition =>
    define(['number', 'number', 'number', 'number?', 'number?'], (rate, b, c, d = 0, type = 0) =>
      run(usual(rate), b, c, d, Number(type !== 0)),
    );
  const of_period = (part: (interest: number, whole: number) => number): Definition =>
    define(
      ['number', 'number', 'number', 'number', 'number?', 'number?'],
      (rate, period, count, present, future = 0, type = 0) => {
        if (period < 1 || period >= count + 1) return NUM;
        const early = Number(type !== 0);
        const whole = payment(usual(rate), count, present, future, early);
        const interest = (future_value(rate, period - 1, whole, present, early) * rate) / (1 + rate * early);
        return part(early && period === 1 ? 0 : interest, whole);
      },
    );
  return {
    PMT: of_loan(payment),
    FV: of_loan(future_value),
    PV: of_loan(
      (rate, count, paid, future, early) => -(future + paid * annuity(rate, count, early)) / (1 + rate) ** count,
    ),
    NPER: of_loan((rate, paid, present, future, early) => {
      if (rate === 0) return paid === 0 ? DIV0 : -(present + future) / paid;
      const level = (paid * (1 + rate * early)) / rate;
      return Math.log((level - future) / (level + present)) / Math.log1p(rate);
    }),
    IPMT: of_period((interest) => interest),
    PPMT: of_period((interest, whole) => whole - interest),
    RATE: define(
      ['number', 'number', 'number', 'number?', 'number?', 'number??'],
      (count, paid, present, future = 0, type = 0, guess = 0.1) =>
        count <= 0
          ? NUM
          : root_of(
              (rate) => (future_value(rate, count, paid, present, Number(type !== 0)) - future) / (1 + rate) ** count,
              guess,
              [present, paid, future],
              // Excel gives up on a loan that grows a hundredfold.
              Math.min(100 ** (1 / count) - 1, 2),
            ),
    ),
    NPV: define(['context', 'number', '...value'], (context, rate, values) =>
      rate === -1 ? DIV0 : discounted(numbers_of(context, values), rate) / (1 + rate),
    ),
    IRR: define(['context', 'array', 'number??'], (context, values, guess = 0.1) => {
      const flows = numbers_of(context, [values]);
      return root_of((rate) => discounted(flows, rate), guess, flows);
    }),
    SLN: define(['number', 'number', 'number'], (cost, salvage, life) => (life === 0 ? DIV0 : (cost - salvage) / life)),
  };
}

function usual(rate: number): number {
  return rate > -1 ? rate : doubt('a rate is -100% or less');
}

/** What a payment of 1 in each period comes to. */
function annuity(rate: number, count: number, early: number): number {
  return rate === 0 ? count : (Math.expm1(count * Math.log1p(rate)) / rate) * (1 + rate * early);
}

function future_value(rate: number, count: number, paid: number, present: number, early: number): number {
  return -(present * (1 + rate) ** count + paid * annuity(rate, count, early));
}

function payment(rate: number, count: number, present: number, future: number, early: number): number {
  return -(future + present * (1 + rate) ** count) / annuity(rate, count, early);
}

function discounted(flows: readonly number[], rate: number): number {
  return sum_of(flows.map((flow, period) => flow / (1 + rate) ** period));
}

/** Flows that change their sign once have one rate. Otherwise it depends on how Excel searches which it finds. */
function root_of(worth: (rate: number) => number, guess: number, flows: readonly number[], highest = 2): Value {
  const signs = flows.map(Math.sign).filter(Boolean);
  const changes = signs.filter((sign, at) => at > 0 && sign !== signs[at - 1]).length;
  if (changes === 0) return NUM;
  let [low, high] = [-0.5, highest];
  if (changes > 1 || Math.abs(guess) >= 1 || !(worth(low) * worth(high) < 0))
    doubt("the rate depends on Excel's way of searching");
  const sign = Math.sign(worth(low));
  for (let step = 0; step < 80; step++) {
    const middle = (low + high) / 2;
    if (Math.sign(worth(middle)) === sign) low = middle;
    else high = middle;
  }
  return low;
}
