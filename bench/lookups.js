// Measures lookups against their targets, and prints the result as Markdown. docs/performance.md has the method.
import { cpus, totalmem } from 'node:os';
import { InvalidArgumentError, Option, program } from 'commander';
import { compareSizes, measureExport, measureWithLogos, timeStart } from './lookups/large-size.js';
import { CONNECTIONS, TOOL } from './lookups/load.js';
import { figure, progress, Table } from './lookups/report.js';
import { alternate } from './lookups/rounds.js';
import { seedRegistry } from './lookups/seed.js';
import { measureUsualSize } from './lookups/usual-size.js';
import { reserveServerCore } from './processes.js';
import { withWorkbench } from './registry.js';

const atLeast = (least) => (text) => {
  if (!/^\d+$/.test(text) || Number(text) < least)
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  return Number(text);
};

const options = program
  .name('npm run bench --')
  .option('--issuers <count>', 'the usual size', atLeast(200), 35_000)
  .option('--large <count>', 'the large size', atLeast(200), 350_000)
  .option('--rounds <count>', 'rounds of each load', atLeast(1), 5)
  .option('--seconds <count>', 'the length of a round', atLeast(1), 3)
  .option('--upload-rows <count>', 'the size of the bulk upload', atLeast(1), 20_000)
  .addOption(new Option('--only <size>', 'measure one of the two tables').choices(['usual', 'large']))
  .parse()
  .opts();

const core = reserveServerCore();
const usualTable = new Table(`at ${figure(options.issuers)} issuers`);
const largeTable = new Table(`at ${figure(options.large)} issuers`);

try {
  await withWorkbench(async (workbench) => {
    const bench = { ...workbench, ...options, core };
    progress(`Seeding ${figure(options.issuers)} issuers`);
    const usual = await seedRegistry(bench, options.issuers);
    let measureUpload;
    if (options.only !== 'large') {
      const { start } = await alternate(Math.min(options.rounds, 3), { start: () => timeStart(bench, usual) });
      usualTable.check('start to ready', 'under 5 s', `**${figure(start.ms / 1000, 1)} s**`, start.ms < 5000);
      measureUpload = await measureUsualSize(bench, usual, usualTable);
    }
    if (options.only !== 'usual') {
      progress(`Seeding ${figure(options.large)} issuers`);
      const large = await seedRegistry(bench, options.large);
      await compareSizes(bench, { usual, large }, largeTable);
      await measureWithLogos(bench, large, largeTable);
      await measureExport(bench, large, largeTable);
    }
    // Last, because it adds issuers to the usual size.
    await measureUpload?.();
  });
} finally {
  const placing = core === undefined ? 'Nothing is pinned to a core' : 'The server has one core, and all else another';
  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, ${figure(totalmem() / 2 ** 30)} GiB, Node.js ${process.versions.node}. ${placing}.`,
  );
  console.log(`${TOOL}, ${CONNECTIONS} connections; medians of ${options.rounds} rounds of ${options.seconds} s.\n`);
  usualTable.print();
  largeTable.print();
}
