// Loaded into a server under test, before support/clock.js: each SIGUSR2 puts its clock 12.5 hours ahead.
const realNow = Date.now;
let ahead = 0;

Date.now = () => realNow() + ahead;
process.on('SIGUSR2', () => {
  ahead += 12.5 * 3600_000;
  console.error(`The clock is ${ahead / 3600_000} hours ahead.`);
});
