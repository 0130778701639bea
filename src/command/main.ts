#!/usr/bin/env node
import { report_error } from './errors.js';
import { create_program } from './program.js';

try {
  await create_program().parseAsync();
} catch (error) {
  process.exitCode = report_error(error);
}
