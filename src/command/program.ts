// The arguments and the help. Each command's own code is loaded only when it is run.

import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { SettingFlag } from './data/settings.js';
import { print } from './print.js';

const NOW = 'the date that TODAY and NOW give';

/** The values that the help spells out. */
const CHOICES = /^(?:skip|fill|html)/;
const FOR_DATA = 'For data:';
const SHEET_FLAGS = [
  '--encoding <name>',
  '--separator <char>',
  '--quote <char>',
  '--no-quote',
  '--backslash',
  '--decimal <mark>',
  '--us-order',
  '--no-us-order',
  '--zone <name>',
  '--max-cells <n>',
];

export function create_program(): Command {
  const program = new Command('penlight')
    .description('Cut and fill ranges of spreadsheets, and render templates from data files.')
    .version(createRequire(import.meta.url)('penlight-ts/package.json').version)
    .configureOutput({ writeOut: print })
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpOption(new Option('-h, --help').hideHelp())
    .exitOverride();
  examples(program, [
    'slice sales.xlsx "\'Q1 plan\'!A5:F15" --format markdown',
    'render nginx.conf.tpl -d site.yaml -o nginx.conf',
    'render report.md.tpl -d sales.xlsx#Totals',
    'render --help',
  ]);

  const slice = program.command('slice').description('print a range of a workbook or a CSV file');
  slice
    .argument('<file>')
    .argument('[range]')
    .option('--format <name>', 'text, markdown, html, csv, tsv, json or xlsx')
    .option('-o, --output <file>', 'write to this file, in the format of its suffix', path)
    .option('--records', 'find the header, and convert numbers and dates')
    .option('--columns <list>', 'only these columns: city,amount:number,on:date? or @file')
    .option('--check', 'list every cell that does not fit its column')
    .option('--shown', 'give cells as the sheet shows them')
    .addOption(new Option('--header <names>').helpGroup(FOR_DATA))
    .option('--no-header', 'do not set off the first row, or print the keys')
    .option('--width <n>', 'cut text and markdown to this width', count)
    .option('--formulas', "in csv and tsv, put no ' before text that starts with =")
    .action(async (file, range, flags) => (await import('./slice/index.js')).slice(file, range, flags));
  examples(with_record_flags(slice, []), ['slice sales.xlsx B2:D10', 'slice - --records --format json < export.csv']);

  const sheets = program.command('sheets').description("list a workbook's sheets, its names and its tables");
  sheets
    .argument('<file>', '- is standard input')
    .action(async (file, flags) => (await import('./sheets.js')).sheets(file, flags));
  examples(with_flags(sheets, FOR_DATA, SHEET_FLAGS), ['sheets sales.xlsx']);

  const fill = program.command('fill').description('put data into a range or a table of an xlsx workbook');
  fill
    .argument('<book>')
    .argument('<range>', "a cell, a range, a name or a table's name")
    .argument('<data>', 'FILE[#RANGE]: JSON, YAML or a sheet; - is standard input')
    .requiredOption('-o, --output <file>', 'where to write the result; it may be the book itself', path)
    .option('--grow', 'make room if the range is too short, and keep its formulas')
    .option('--now <date>', NOW)
    .option('--no-calculate', 'leave every formula without a result')
    .option('--columns <list>', "only these of a sheet's columns: city,amount:number")
    .addOption(new Option('--header <names>').helpGroup(FOR_DATA))
    .option('--no-header', 'outside a table, put in records without their keys')
    // The two flags share one value, and are given together for data that has no header.
    .on('option:header', (names) => fill.setOptionValue('names', names))
    .on('option:no-header', () => fill.setOptionValue('withoutKeys', true))
    .action(async (book, range, data, flags) => (await import('./fill.js')).fill(book, range, data, flags));
  examples(with_record_flags(fill, ['--shown']), ['fill budget.xlsx Orders orders.csv -o march.xlsx']);

  const calculate = program
    .command('calculate')
    .description('compute the formulas of an xlsx workbook')
    .argument('<book>')
    .requiredOption('-o, --output <file>', 'where to write the result; it may be the book itself', path)
    .option('--now <date>', NOW)
    .action(async (book, flags) => (await import('./calculate.js')).calculate(book, flags));
  examples(calculate, ['calculate plan.xlsx -o plan.xlsx --now 2026-03-31']);

  const render = program
    .command('render')
    .description("render a template, - for standard input, or a folder's *.tpl files");
  with_data_flags(render)
    .argument('<template>')
    .option('-o, --output <path>', 'write to this file or folder', path)
    .option('--each <name>', 'render once for each item of this list; -o is a template')
    .option('--mode <octal>', 'give each output exactly this mode, such as 600', octal)
    .option('--watch', 'render again whenever an input changes')
    .action(async (template, flags) => (await import('./render.js')).render(template, flags));
  examples(with_template_flags(with_record_flags(render, ['--columns <list>', '--shown', '--header <names>'])), [
    "render a.tpl -d people.xlsx --shown --each rows -o 'out/$(name).txt'",
  ]);

  const scaffold = program.command('scaffold').description('make a project from a folder of templates and other files');
  with_data_flags(scaffold)
    .argument('<folder>')
    .requiredOption('-o, --output <folder>', 'where to make it', path)
    .option('--force', 'replace files that exist')
    .action(async (folder, flags) => (await import('./scaffold.js')).scaffold(folder, flags));
  examples(with_template_flags(with_record_flags(scaffold, ['--columns <list>', '--shown', '--header <names>'])), [
    'scaffold starter -o shop --set name=shop',
  ]);

  const compile = program.command('compile').description('write templates as ES modules, with source maps and types');
  compile
    .argument('<template...>', 'files or folders')
    .requiredOption('-o, --output <folder>', 'where to write them', path)
    .action(async (templates, flags) => (await import('./compile.js')).compile(templates, flags));
  examples(with_template_flags(compile), ['compile views -o src/generated']);

  const check = program.command('check').description('check the syntax, links and types of templates');
  check
    .argument('<template...>', 'files or folders')
    .option('--declarations', 'write declarations beside each, to type its import')
    .option('--watch', 'check again whenever a template changes')
    .action(async (templates, flags) => (await import('./check/index.js')).check(templates, flags));
  examples(with_template_flags(check), ['check views --declarations']);
  return program;
}

function with_data_flags(command: Command): Command {
  command
    .option('-d, --data <source>', '[NAME=]FILE[#RANGE]: JSON, YAML, TOML, .env or a sheet', collect)
    .option('--env', "give the process's variables as env");
  // These share one list, so that they apply in the order in which they are given.
  const settings: SettingFlag[] = [];
  for (const flag of ['set', 'set-string', 'set-file', 'unset'] as const) {
    const option = new Option(`--${flag} <key=value>`, 'set a value; also --set-string, --set-file and --unset');
    command.addOption(option.hideHelp(flag !== 'set')).on(`option:${flag}`, (text) => {
      settings.push({ flag, text });
      command.setOptionValue('settings', settings);
    });
  }
  return command;
}

/** Adds the library's options as flags. The help only names them, in a paragraph, so that it fits a screen. */
function with_flags(command: Command, title: string, flags: readonly string[]): Command {
  for (const flag of flags) command.addOption(new Option(flag).helpGroup(title));
  const help = command.createHelp();
  const format_list = help.formatItemList.bind(help);
  return command.configureHelp({
    formatItemList(heading, items, helper) {
      if (!heading.startsWith('For ')) return format_list(heading, items, helper);
      const names = items
        .map((item) => item.trim().replace(/ <(.*)>/, (_, value) => (CHOICES.test(value) ? `=${value}` : '')))
        .filter((item) => !item.startsWith('--no-'));
      const lines = helper.boxWrap(`${heading} ${names.join(', ')}`, helper.helpWidth ?? 80);
      return [lines, ''];
    },
    longestOptionTermLength: (shown, helper) =>
      Math.max(...helper.visibleOptions(shown).map((option) => (option.helpGroupHeading ? 0 : option.flags.length))),
  });
}

function with_record_flags(command: Command, more: readonly string[]): Command {
  const layout = [
    '--sheet <name>',
    '--header-row <n>',
    '--totals <skip|keep>',
    '--group <key>',
    '--fill-down <keys>',
    '--hidden <skip>',
    '--merged <fill>',
  ];
  return with_flags(command, FOR_DATA, [...more, ...layout, '--locale <tag>', ...SHEET_FLAGS]);
}

function with_template_flags(command: Command): Command {
  const texts = [
    '--escape <text>',
    '--inline-escape <text>',
    '--inline-brackets <pair>',
    '--newline <text>',
    '--autoescape <html>',
  ];
  const switches = ['contextual', 'exact', 'strict', 'indented-code', 'indent-values', 'async'].flatMap((name) => [
    `--${name}`,
    `--no-${name}`,
  ]);
  const title = 'For templates (--no-exact and the like turn off):';
  command.addOption(new Option('--root <folder>').argParser(path).helpGroup(title));
  return with_flags(command, title, [...texts, '--no-autoescape', ...switches, '--lua']);
}

function examples(command: Command, lines: readonly string[]): void {
  command.addHelpText('after', `\nExamples:\n${lines.map((line) => `  penlight ${line}`).join('\n')}`);
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** An unset variable of the shell's gives an empty path, which would mean the current folder. */
function path(value: string): string {
  if (value === '') throw new InvalidArgumentError('A path cannot be empty.');
  return value;
}

function octal(value: string): number {
  if (!/^(?:0o?)?[0-7]{3}$/.test(value)) throw new InvalidArgumentError('A mode is three octal digits, such as 600.');
  return Number.parseInt(value.slice(-3), 8);
}

function count(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('It is not a whole number from 1.');
  return Number(value);
}
