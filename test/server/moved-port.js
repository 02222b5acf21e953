// Loaded into `ce` with --import. A sign-in is stored under its registry's address, whose port may not be free now.
const [stored, present] = process.env.IIR_TEST_MOVED.split(' ');
const realFetch = fetch;

globalThis.fetch = (url, options) => realFetch(String(url).replace(stored, present), options);
