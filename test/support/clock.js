// Loaded into a server under test with --import: its clock runs ahead by IIR_TEST_CLOCK_OFFSET_SECONDS.
const offset = Number(process.env.IIR_TEST_CLOCK_OFFSET_SECONDS) * 1000;
const realNow = Date.now;

Date.now = () => realNow() + offset;
globalThis.Date = new Proxy(Date, {
  construct: (RealDate, args, target) => Reflect.construct(RealDate, args.length > 0 ? args : [Date.now()], target),
});
Date.prototype.constructor = Date;
