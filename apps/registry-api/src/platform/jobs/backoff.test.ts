import { retryTime } from './backoff.js';

test('the first retry comes within 10 s, the delays never shrink, and they last for a day', () => {
  const delays: number[] = [];
  for (let time; (time = retryTime(delays.length + 1, new Date(0)));) delays.push(time.getTime() / 1000);

  expect(delays[0]).toBeLessThanOrEqual(5);
  expect(delays).toEqual(delays.toSorted((a, b) => a - b));
  expect(Math.floor(delays.reduce((sum, delay) => sum + delay) / 3600)).toBe(24);
});
