import ejs from 'ejs';
import { Eta } from 'eta';
import Handlebars from 'handlebars';
import lodash_template from 'lodash-es/template.js';
import { must } from 'penlight-ts';
import { compile, substitute } from 'penlight-ts/template';
import pug from 'pug';
import { many, type Row, rows, words } from './data.js';
import { type Task, task } from './harness.js';

interface Page {
  title: string;
  rows: Row[];
}

/** The same page in each syntax. `value` writes an expression, and `code` a line of code. */
function page(value: (name: string) => string, code: (line: string) => string, scope = ''): string {
  const cells = ['name', 'note', 'total'].map((field) => `<td>${value(`row.${field}`)}</td>`).join('');
  return `<h1>${value(`${scope}title`)}</h1><table>\n${code(`for (const row of ${scope}rows) {`)}<tr id="r${value('row.id')}">${cells}</tr>\n${code('}')}</table>`;
}

const OURS = page(
  (name) => `$(${name})`,
  (line) => `# ${line}\n`,
);
const embedded = (tag: string): string =>
  page(
    (name) => `<%${tag} ${name} %>`,
    (line) => `<% ${line} %>`,
    'it.',
  );
const [ETA, LODASH] = [embedded('='), embedded('-')];
const HANDLEBARS = page(
  (name) => `{{${name.replace('row.', '')}}}`,
  (line) => (line === '}' ? '{{/each}}\n' : '{{#each rows}}\n'),
);
const PUG = `h1= title\ntable\n  = "\\n"\n  each row in rows\n    tr(id="r" + row.id)\n      td= row.name\n      td= row.note\n      td= row.total\n    | \n    |`;

const HTML = { autoescape: 'html' } as const;
const eta = new Eta({ autoTrim: false });
const pages = many(20, (): Page => ({ title: words(3), rows: rows(100) }));
const escaped = must(compile(OURS, HTML));
const contextual = must(compile(OURS, { ...HTML, contextual: true }));
const plain = must(compile(OURS));
const compiled = {
  eta: eta.compile(ETA),
  lodash: lodash_template(LODASH, { variable: 'it' }),
  pug: pug.compile(PUG, { compileDebug: false }),
  handlebars: Handlebars.compile(HANDLEBARS),
};

/** Text that no cache has seen, the engine's included: the serial number is in the code. */
let serial = 0;
const fresh = (source: string): string => source.replace('row.id', `row.id + 0 * ${serial++}`);
const small = many(5, (): Page => ({ title: words(3), rows: rows(1) }));

export const templates: Task[] = [
  task({
    name: 'render 100 escaped HTML rows',
    target: 1.1,
    inputs: pages,
    normalise: (html: string) => html.replace(/\s*\n/g, ''),
    contenders: {
      ours: (env) => escaped.render(env)[0],
      Pug: (env) => compiled.pug(env),
      Eta: (env) => compiled.eta.call(eta, env),
      lodash: (env) => compiled.lodash(env),
      Handlebars: (env) => compiled.handlebars(env),
    },
  }),
  task({
    name: 'render them with `contextual`',
    target: 0.9,
    inputs: pages,
    contenders: { ours: (env) => contextual.render(env)[0], 'without it': (env) => escaped.render(env)[0] },
  }),
  // Each renders one row too, so that none can leave its work until the first call.
  task({
    name: 'compile a new template',
    target: 1,
    inputs: small,
    normalise: (html: string) => html.replaceAll('&#34;', '&quot;'),
    contenders: {
      ours: (env) => must(compile(fresh(OURS), HTML)).render(env)[0],
      Eta: (env) => eta.compile(fresh(ETA)).call(eta, env),
      lodash: (env) => lodash_template(fresh(LODASH), { variable: 'it' })(env),
      EJS: (env) => ejs.compile(fresh(ETA), { strict: true, localsName: 'it', compileDebug: false })(env),
    },
  }),
  task({
    name: 'render without escaping',
    target: 0.9,
    inputs: pages,
    contenders: {
      ours: (env) => plain.render(env)[0],
      'a hand-written loop': (env) => {
        let html = `<h1>${env.title}</h1><table>\n`;
        for (const row of env.rows)
          html += `<tr id="r${row.id}"><td>${row.name}</td><td>${row.note}</td><td>${row.total}</td></tr>\n`;
        return `${html}</table>`;
      },
    },
  }),
  task({
    name: '`substitute`, cached',
    inputs: pages,
    contenders: { ours: (env) => substitute(OURS, env)[0], '`render`': (env) => plain.render(env)[0] },
  }),
];
