// The types with which a template's code is checked. Only the modules that `penlight check` makes import them.
import type { helpers } from '../../template/helpers/index.js';
import type { Raw } from '../../template/index.js';

type Helpers = typeof helpers;

/** What `include` and `capture` give. */
export interface Rendered {
  toString(): string;
}

/** The fields that `Part` requires and `Given` lacks, or has with another type. */
type Lacking<Part, Given> = {
  [Key in keyof Part]-?: Key extends keyof Given
    ? Given[Key] extends Part[Key]
      ? never
      : Key
    : object extends Pick<Part, Key>
      ? never
      : Key;
}[keyof Part] &
  string;

type EnvOf<Parts, Name> = Name extends keyof Parts ? Parts[Name] : object;

/** `Values` are checked against `Part` on their own, so here any that is given will do. */
type LackingIn<Part, Env, Values> = Exclude<Lacking<Part, Env>, keyof Values>;

/** A part's name is refused if anything is lacking, with a type that spells out what. */
type Call<Parts, Env, Result> = <Name extends string, Values extends object = object>(
  name: [LackingIn<EnvOf<Parts, Name>, Env, Values>] extends [never]
    ? Name
    : `lacks ${LackingIn<EnvOf<Parts, Name>, Env, Values>}`,
  values?: Values & Partial<EnvOf<Parts, Name>>,
) => Result;

/** What a template sees beside its `Env`. `Parts` gives the `Env` of each name that it includes. */
export interface Given<Env, Parts> extends Helpers {
  include: Call<Parts, Env, Rendered>;
  layout: Call<Parts, Omit<Env, 'content'> & { content: never }, string>;
  capture(write: () => unknown): Rendered;
  content: Rendered;
  raw(value: unknown): Raw;
}

/** A field of `Env` if it has one of this name, and otherwise what the name means without it. */
export type Lookup = <Env, Name extends string, Other>(
  env: Env,
  name: Name,
  other: Other,
) => Name extends keyof Env ? Env[Name] : Other;

/** Whether a value of this type surely has no text of its own. */
type IsBare<T> = 0 extends 1 & T
  ? false
  : T extends readonly (infer Item)[]
    ? Item extends readonly unknown[]
      ? false
      : IsBare<Item>
    : T extends PromiseLike<infer Later>
      ? IsBare<Later>
      : T extends Error | RegExp | ((...args: never[]) => unknown)
        ? false
        : T extends object
          ? [keyof T] extends [never]
            ? false
            : string extends keyof T
              ? true
              : 'toString' extends keyof T
                ? false
                : true
          : false;

/** It takes any value, and refuses with a type that `check` makes a warning of. */
export type Print = <T>(value: T & (true extends IsBare<T> ? '[object Object]' : unknown)) => void;
