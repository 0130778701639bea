// Runs the parsers' properties with one seed after another. Usage: npm run fuzz -- [SECONDS [FIRST_SEED]]
import { fuzz, TARGETS } from './targets.js';

const [seconds = 600, first_seed = 1] = process.argv.slice(2).map(Number);
const end = Date.now() + seconds * 1000;
const remaining = new Map(Object.entries(TARGETS));
let runs = 0;

for (let seed = first_seed; Date.now() < end && remaining.size > 0; seed++) {
  for (const [name, target] of remaining) {
    try {
      fuzz(target, { seed, numRuns: 2000 });
      runs += 2000;
    } catch (error) {
      console.error(`${name}: ${error.message}\n${error.cause?.message}\n`);
      remaining.delete(name);
      process.exitCode = 1;
    }
  }
}
console.log(`${runs} texts, ${Object.keys(TARGETS).length - remaining.size} parsers failing`);
